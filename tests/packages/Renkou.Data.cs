// A console program that references the Renkou.Data package alone: the 2020 census, through a workbook and back.
// Prints: 1409778724 people
using Renkou.Data;

TidyTable.From(China.Census(2020)).Write("人口.xlsx");
Console.WriteLine($"{TidyTable.Read("人口.xlsx").ToPopulation().Total:F0} people");
Console.WriteLine($"{China.Yearly().RowCount} years in Deedle");
Console.WriteLine($"{China.Table("census-deaths", 2020, "nation").Rows.Count} rows in a DataFrame");
