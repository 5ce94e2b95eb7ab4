using CsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace Renkou.Tests;

public class MatrixAnalysisTests
{
    [SkippableTheory]
    [InlineData("popbio_teasel")]
    [InlineData("popbio_tortoise")]
    [InlineData("popbio_whale")]
    public void Stage_matrices_match_popbio(string name)
    {
        var reference = OutsideFiles.Reference(name);
        var analysis = new MatrixAnalysis(Rows(reference.Rows("inputs.A_rows")), Rows(reference.Rows("inputs.fertility_part_rows")));
        void Same(IEnumerable<double> expected, IEnumerable<double> actual) =>
            Near.Equal(expected, actual, reference.Number("tolerance.relative"), reference.Number("tolerance.absolute"));

        Same(
            [reference.Number("expected.lambda"), reference.Number("expected.R0"), reference.Number("expected.generation_time")],
            [analysis.GrowthFactor, analysis.NetReproduction(), analysis.GenerationTime()]);
        Same(reference.Numbers("expected.stable_stage"), analysis.StableStructure);
        Same(reference.Numbers("expected.reproductive_value"), analysis.ReproductiveValues);
        Same(reference.Rows("expected.sensitivities").SelectMany(row => row), analysis.Sensitivities().ToRowMajorArray());
        Same(reference.Rows("expected.elasticities").SelectMany(row => row), analysis.Elasticities().ToRowMajorArray());
        Near.Equal(reference.Number("expected.damping_ratio"), analysis.DampingRatio,
            reference.Number("tolerance.damping_ratio_relative"));
    }

    [Fact]
    public void Sensitivities_are_derivatives_and_elasticities_add_up_to_one() =>
        Gen.Select(Gen.Double[0.01, 2].Array[5].Array[5], Gen.Int[0, 4], Gen.Int[0, 4]).ForAll((rows, i, j) =>
        {
            var analysis = new MatrixAnalysis(Rows(rows));
            rows[i][j] += 1e-7;

            Near.Equal((new MatrixAnalysis(Rows(rows)).GrowthFactor - analysis.GrowthFactor) / 1e-7, analysis.Sensitivities()[i, j],
                1e-4, 1e-6);
            Near.Equal(1, analysis.Elasticities().Enumerate().Sum(), 1e-10);
        });

    [Fact]
    public void Bernardellis_beetles_cycle_for_ever()
    {
        var analysis = new MatrixAnalysis(Rows([0, 0, 6], [0.5, 0, 0], [0, 1 / 3.0, 0]));

        Near.Equal([1, 1, 1, 3],
            [analysis.GrowthFactor, analysis.DampingRatio, analysis.NetReproduction(), analysis.GenerationTime()], 1e-12);
        Near.Equal([0.6, 0.3, 0.1], analysis.StableStructure, 1e-12);
    }

    [Theory]
    [InlineData(6, 0.01)]
    [InlineData(5, 0.01)]
    [InlineData(2, 1e-12)]
    [InlineData(40, 0.1)]
    public void A_cycle_whose_eggs_just_make_up_for_its_deaths_neither_grows_nor_shrinks(int classes, double survival)
    {
        var eggs = Math.Pow(survival, 1 - classes);
        var analysis = new MatrixAnalysis(
            Matrix<double>.Build.Dense(classes, classes, (i, j) => i == j + 1 ? survival : i == 0 && j == classes - 1 ? eggs : 0));

        Near.Equal([1, 1, 1, classes],
            [analysis.GrowthFactor, analysis.DampingRatio, analysis.NetReproduction(), analysis.GenerationTime()], 1e-10);
        Near.Equal(Enumerable.Range(0, classes).Select(i => Math.Pow(survival, -i)), analysis.ReproductiveValues, 1e-10);
        Near.Equal(Enumerable.Range(0, classes).Select(i => analysis.StableStructure[0] * Math.Pow(survival, i)), analysis.StableStructure,
            1e-10);
    }

    [Fact]
    public void Counting_each_class_in_its_own_unit_changes_nothing() =>
        Gen.Select(Gen.Int[2, 9], Gen.Frequency((3, Gen.Const(0.0)), (1, Gen.Double[0.01, 0.1])).Array[9].Array[9],
            Gen.Double[-10, 10].Array[9], Gen.Int[0, 8]).ForAll((size, rows, powers, lastMother) =>
        {
            // Classes after the last mother may never lead back, as in a Leslie matrix.
            var matrix = Matrix<double>.Build.Dense(size, size, (i, j) =>
                i == j + 1 ? 0.15 : i == 0 && j == lastMother % size ? 3 : j > lastMother && i < j ? 0 : rows[i][j] * (1 - (0.01 * i)));
            var unit = Vector<double>.Build.Dense(size, i => Math.Pow(10, powers[i]));
            var (plain, scaled) = (new MatrixAnalysis(matrix), new MatrixAnalysis(matrix.MapIndexed((i, j, a) => a * unit[i] / unit[j])));

            Near.Equal(matrix.Evd().EigenValues.Max(root => root.Real), scaled.GrowthFactor, 1e-9);
            Near.Equal([plain.GrowthFactor, plain.NetReproduction()], [scaled.GrowthFactor, scaled.NetReproduction()], 1e-12);
            Near.Equal(1 / plain.DampingRatio, 1 / scaled.DampingRatio, absolute: 1e-6);
            Near.Equal(plain.Elasticities().Enumerate(), scaled.Elasticities().Enumerate(), 1e-9);
            Near.Equal(unit.MapIndexed((i, own) => own * plain.StableStructure[i]).Normalize(1), scaled.StableStructure, 1e-9);
            Near.Equal(unit.MapIndexed((i, own) => plain.ReproductiveValues[i] * unit[0] / own), scaled.ReproductiveValues, 1e-9);
        }, cases: 300);

    [Fact]
    public void Classes_that_add_nothing_to_the_future_have_no_value()
    {
        var analysis = new MatrixAnalysis(Rows([0.5, 1e15, 0], [0, 1.1, 0], [0, 1e-15, 0]));
        Assert.Equal([0, 1, 0], analysis.ReproductiveValues);
        Near.Equal([1, 0.6e-15, 0.6e-30 / 1.1], analysis.StableStructure, 1e-12);
    }

    [Fact]
    public void Matrices_without_an_answer_are_refused()
    {
        static string Refusal(params double[][] rows) =>
            Assert.Throws<ArgumentException>(() => new MatrixAnalysis(Rows(rows)).NetReproduction()).Message;

        Assert.Contains("square", Refusal([1, 2]));
        Assert.Contains("row 1, column 0", Refusal([1, 2], [-1, 0]));
        Assert.Contains("dies out", Refusal([0, 0], [0.5, 0]));
        Assert.Contains("dies out", Refusal([0, 0], [0, 0]));
        Assert.Contains("same rate", Refusal([0.9, 0], [0, 0.9]));
        Assert.Contains("endless", Refusal([0, 2], [0.5, 1]));
    }

    [Fact]
    public void Two_stages_in_a_row_that_shrink_alike_end_in_the_later_one()
    {
        // After t steps the first stage holds 0.5^t and the second 0.6 t 0.5^t, which keeps the third at 0.2 / (0.5 - 0.1) of it.
        var analysis = new MatrixAnalysis(Rows([0.5, 0, 0], [0.3, 0.5, 0], [0, 0.2, 0.1]));

        Assert.Equal([0.5, 1], [analysis.GrowthFactor, analysis.DampingRatio]);
        Near.Equal([0, 2 / 3.0, 1 / 3.0], analysis.StableStructure, 1e-12);
        Assert.Equal([1, 0, 0], analysis.ReproductiveValues);
        Assert.Contains("no derivative", Assert.Throws<ArgumentException>(analysis.Elasticities).Message);
    }

    private static Matrix<double> Rows(params double[][] rows) => Matrix<double>.Build.DenseOfRowArrays(rows);
}
