// A console program that references the Renkou.Notebook package alone, with no kernel.
// Prints: 1.41 billion
using Renkou.Data;
using Renkou.Notebook;

Workbook.Start();
Workbook.Cancellation.ThrowIfCancellationRequested();
Workbook.Progress("Counting").Report(1);

var census = China.Census(2020);
var pyramid = Plot.Pyramid("中国", census).Save("中国.svg");
var paper = Paper.Open("age-groups");
paper.Show("Figure 3", pyramid, new[] { new { Year = 2020, People = Readable.Count(census.Total) } });
Console.WriteLine(paper.Check("women-2060", 6.58e8));
Console.WriteLine(Sliders.Chart(new SliderRange("Scale", 1, 2, 1, 1), scale => Plot.Pyramid("Scaled", census.ScaledTo(scale))));
Readable.Table(census).WriteTo(TextWriter.Null, System.Text.Encodings.Web.HtmlEncoder.Default);
