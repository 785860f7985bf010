using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("EdgeSeizure.Device")]
[assembly: InternalsVisibleTo("EdgeSeizure.Bench")]
[assembly: InternalsVisibleTo("edgeseizure")]
[assembly: InternalsVisibleTo("EdgeSeizure.Tests")]
[assembly: InternalsVisibleTo("EdgeSeizure.Core.Tests")]
[assembly: InternalsVisibleTo("EdgeSeizure.Benchmarks")]
