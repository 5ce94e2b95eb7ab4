using System.Text;
using Renkou.Cli;
using Renkou.Data;
using static Renkou.Tests.Commands;

namespace Renkou.Tests;

public sealed class TableOutputTests : IDisposable
{
    private readonly TableFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void An_input_is_never_written_over() => Refused(folder.Add("a.csv", Typed.Wide), folder.Path("a.csv"));

    [SkippableFact]
    public void Nor_is_one_that_is_reached_through_a_link()
    {
        Skip.If(OperatingSystem.IsWindows(), "Links need a privilege on Windows.");
        Directory.CreateDirectory(folder.Path("real/inner"));
        var file = folder.Add("real/a.csv", Typed.Wide);
        File.CreateSymbolicLink(folder.Path("link.csv"), file);
        Directory.CreateSymbolicLink(folder.Path("linked"), "real");
        Directory.CreateSymbolicLink(folder.Path("deep"), "real/inner");
        File.CreateSymbolicLink(folder.Path("real/inner/up.csv"), "../a.csv");
        foreach (var other in new[] { "link.csv", "linked/a.csv", "deep/up.csv" }.Select(folder.Path))
        {
            Refused(file, other);
            Refused(other, file);
        }
    }

    [Fact]
    public void Another_letter_case_is_another_file_only_where_the_system_says_so()
    {
        var (file, other) = (folder.Add("a.csv", Typed.Wide), folder.Path("A.CSV"));
        Assert.Equal(File.Exists(other) ? 2 : 0, Run(ReadCommand.Create(), file, "--out", other).Status);
        Assert.Equal(Typed.Lines(Typed.Wide), File.ReadAllText(file));
    }

    [Fact]
    public void The_mark_for_Excel_is_all_that_changes()
    {
        var file = folder.Add("a.csv", "地区,年龄,人口 / 黑龙江,0,5 / 黑龙江,1+,7");
        Run(ReadCommand.Create(), file, "--out", folder.Path("plain.csv"));
        Run(ReadCommand.Create(), file, "--out", folder.Path("excel.csv"), "--bom");
        var plain = Encoding.UTF8.GetBytes(Typed.Lines("year,region,sex,age,population / ,黑龙江,,0,5 / ,黑龙江,,1+,7"));
        Assert.Equal(plain, File.ReadAllBytes(folder.Path("plain.csv")));
        Assert.Equal([0xEF, 0xBB, 0xBF, .. plain], File.ReadAllBytes(folder.Path("excel.csv")));
        Assert.Equal(TidyTable.Read(file).Rows, TidyTable.Read(folder.Path("excel.csv")).Rows);
    }

    private static void Refused(string input, string output)
    {
        var (status, _, messages) = Run(ReadCommand.Create(), input, "--out", output);
        Assert.Equal((2, Typed.Lines(Typed.Wide)), (status, File.ReadAllText(input)));
        Assert.Contains("one of the input files", messages, StringComparison.Ordinal);
    }
}
