// A console program that references the Renkou package alone. A constant death rate of 0.02 gives a life of 1 / 0.02 years.
// Prints: 50.0 years
using Renkou;

var ages = AgeGrid.SingleYears();
var rates = new DeathRates(Sex.Female, ages, ages.Select(_ => 0.02));
Console.WriteLine(FormattableString.Invariant($"{rates.LifeTable().LifeExpectancy():F1} years"));
