using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;
using EdgeSeizure.Benchmarks;

switch (args)
{
    case ["soak"]:
        return Soak.Run(days: 120);
    case ["soak", string days]:
        return Soak.Run(double.Parse(days, CultureInfo.InvariantCulture));
    case ["speed", .. string[] options]:
        return WholeProcess.Run(options);
    default:
        // In process, because a generated project would have to rebuild the firmware for both of its targets.
        IConfig config =
            DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessNoEmitToolchain.Instance)).WithArtifactsPath("artifacts");
        BenchmarkSwitcher.FromAssembly(typeof(Soak).Assembly).Run(args, config);
        return 0;
}
