using System.Text;

namespace EdgeSeizure.Recordings.Formats;

/// <summary>Names the formats that are not read, and says how to convert each.</summary>
internal static class ForeignFormats
{
    // Those known by their extension come before the containers that they are stored in.
    private static readonly Format[] Formats =
    [
        new("a Nihon Kohden", Mne("nihon"), [".21e", ".pnt"], ["EEG-1", "EEG-2", "QI-403A", "DAE-2100"]),
        new("a Persyst", Mne("persyst"), [".lay"], ["[FileInf"], (".dat", ".lay")),
        new("an EEGLAB", Mne("eeglab"), [".set", ".fdt"], []),
        new("a Nicolet", "export it as EDF from the Nicolet viewer", [".e"], []),
        new("a Nicolet", Mne("nicolet", ", 'eeg'"), [".head"], [], (".data", ".head")),
        new("a GDF", Mne("gdf"), [".gdf"], ["GDF 1.", "GDF 2.", "GDF 3."]),
        new("an NWB", "read its ElectricalSeries with PyNWB and save that as EDF or CSV", [".nwb"], []),
        new("a FIF", Mne("fif"), [".fif"], []),
        new("a Micromed", "export it as EDF from the Micromed viewer", [".trc"], ["* MICROM"]),
        new("an XDF", "read its EEG stream with pyxdf and save that as EDF or CSV", [".xdf"], ["XDF:"]),
        new("a MATLAB", "save its signal as CSV with writematrix, a column for each channel", [], ["MATLAB 5", "MATLAB 7"]),
        new("an HDF5 or NWB", "read its signal with h5py or PyNWB and save that as EDF or CSV", [], ["\u0089HDF"]),
        new("a compressed", "unpack it, or save a workbook as CSV", [], ["PK\u0003\u0004", "\u001f\u008b\u0008"]),
    ];

    /// <summary>Returns only if the file is none of these.</summary>
    public static void Refuse(string path, ReadOnlySpan<byte> signature)
    {
        string start = Encoding.Latin1.GetString(signature), extension = Path.GetExtension(path).ToLowerInvariant();

        // A table's first channel may be called EEG-1.
        bool IsSigned(Format format) => extension is not (".csv" or ".tsv" or ".txt")
            && format.Signatures.Any(known => start.StartsWith(known, StringComparison.Ordinal));
        bool IsDataOf(Format format) => format.Pair is var (data, header) && extension == data
            && !File.Exists(Path.ChangeExtension(path, ".vhdr"))
            && (File.Exists(Path.ChangeExtension(path, header)) || File.Exists(Path.ChangeExtension(path, header.ToUpperInvariant())));
        if (Array.Find(Formats, format => format.Extensions.Contains(extension) || IsSigned(format) || IsDataOf(format)) is { } found)
        {
            throw new InputException($"{path} is {found.Name} file, which this tool does not read; {found.Cure}.");
        }
    }

    private static string Mne(string reader, string arguments = "") =>
        $"convert it to EDF, for example with MNE-Python: mne.io.read_raw_{reader}(FILE{arguments}).export('out.edf')";

    /// <param name="Pair">The extensions of a data file that says nothing of itself, and of the header beside it.</param>
    private sealed record Format(
        string Name, string Cure, string[] Extensions, string[] Signatures, (string Data, string Header)? Pair = null);
}
