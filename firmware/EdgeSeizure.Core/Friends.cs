using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("EdgeSeizure.Device")]
[assembly: InternalsVisibleTo("EdgeSeizure.Devices")]
[assembly: InternalsVisibleTo("EdgeSeizure.Emulation")]
[assembly: InternalsVisibleTo("EdgeSeizure.Generation")]
[assembly: InternalsVisibleTo("EdgeSeizure.Studies")]
[assembly: InternalsVisibleTo("edgeseizure")]
[assembly: InternalsVisibleTo("EdgeSeizure.Tests")]
[assembly: InternalsVisibleTo("EdgeSeizure.Core.Tests")]
[assembly: InternalsVisibleTo("EdgeSeizure.Benchmarks")]
