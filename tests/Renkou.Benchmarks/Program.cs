using Renkou.Benchmarks;

if (args is not ["ensemble"] and not ["ensemble", "workloads" or "job"])
{
    Console.Error.WriteLine("Usage: dotnet run --project tests/Renkou.Benchmarks -c Release -- ensemble [workloads | job]");
    return 2;
}

Timing.WaitForFreeCores();
if (args is not [_, "job"])
{
    Workloads.Report();
}

if (args is not [_, "workloads"])
{
    WholeJob.Report();
}

return 0;
