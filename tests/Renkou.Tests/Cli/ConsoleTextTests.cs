using Renkou.Cli;

namespace Renkou.Tests;

public class ConsoleTextTests
{
    [Fact]
    public async Task A_message_keeps_its_chinese_in_a_locale_that_has_none()
    {
        using var folder = new TableFolder();
        var latin = new Dictionary<string, string> { ["LC_ALL"] = "en_US.ISO-8859-1" };
        using var tool = new RunningTool(folder.Path(""), latin, "read", "黑龙江.csv");
        Assert.Contains("黑龙江.csv", (await tool.FinishAsync()).Expect(ExitStatus.BadInput).Messages);
    }
}
