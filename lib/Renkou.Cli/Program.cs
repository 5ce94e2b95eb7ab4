using System.CommandLine;
using Renkou.Cli;

var renkou = new RootCommand("Renkou: a workbook for population projection.")
{
    BookCommand.Create(),
};
return await renkou.Parse(args).InvokeAsync();
