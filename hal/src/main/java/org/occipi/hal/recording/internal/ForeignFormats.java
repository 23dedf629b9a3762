package org.occipi.hal.recording.internal;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Files that people bring and Occipi does not read: each is refused by name, with the way to a format that it does. */
public final class ForeignFormats {
    private static final String WITH_MNE =
            " Export it as EDF+ with MNE-Python: mne.io.read_raw(FILE).export('copy.edf').";
    private static final String EEGLAB =
            " Export it as EDF+ from EEGLAB (File, Export), or with MNE-Python: mne.io.read_raw_eeglab(SET).export('copy.edf').";

    /** By a pattern for the first bytes. */
    private static final Map<String, String> BY_START = Map.ofEntries(
            Map.entry("\\x00{3}\\x64\\x00{3}\\x1F", "is a FIF file." + WITH_MNE),
            Map.entry(
                    "\\x89HDF",
                    "is an HDF5 file, such as g.Recorder and NWB write. Export it as EDF+ from the program that wrote it, or load it with h5py and save CSV."),
            Map.entry(
                    "MATLAB",
                    "is a MATLAB file, whose arrays can mean anything. Save the EEG as CSV with a column for each channel."
                            + " For an array with a row for each channel, in MATLAB: load(FILE); writematrix(ARRAY.', 'copy.csv')."
                            + " In Python: numpy.savetxt('copy.csv', scipy.io.loadmat(FILE)['ARRAY'].T, delimiter=',');"
                            + " version 7.3 needs h5py. Then give the columns and the rate, as in --channels 1,2,3 --rate 250."
                            + " An EEGLAB set has the ending .set."),
            Map.entry("Version 3\\.0\\x00|(RIFF|RF64).{4,8}CNT ", "is a Neuroscan or ANT file." + WITH_MNE),
            Map.entry("PK\\x03\\x04", "is a zip archive or a spreadsheet. Unpack it, or save the sheet as CSV."),
            Map.entry("\\x1F\\x8B", "is compressed. Unpack the archive with gunzip."),
            Map.entry(
                    "BZh\\d1AY|\\xFD7zXZ|7z\\xBC\\xAF|Rar!\\x1A|\\x28\\xB5\\x2F\\xFD|.{257}ustar[\\x00 ]",
                    "is an archive or compressed. Unpack it, and name the recording inside."),
            Map.entry("\\xD0\\xCF\\x11\\xE0", "is a spreadsheet. Save it as CSV."),
            Map.entry(
                    "\\x93NUMPY|\\x80[\\x04\\x05]\\x95|PAR1\\x15",
                    "is a NumPy, pickle or Parquet file. Save it as CSV with a header."),
            Map.entry(
                    "\\s*<(?i:!doctype html|html)",
                    "is a web page. Download the recording itself, with its 'raw' or 'download' link."),
            Map.entry("version https://git-lfs", "is only a Git LFS pointer. Fetch the recording with 'git lfs pull'."),
            Map.entry(
                    "(\\.\\./)*\\.git/annex/objects/|/annex/objects/",
                    "is only a git-annex pointer. Fetch the recording with 'datalad get'."));

    private ForeignFormats() {}

    /** Returns only if the file may be a text table. */
    public static void refuse(Input input, byte[] start, String text) {
        String bytes = new String(start, StandardCharsets.ISO_8859_1);
        String name = input.file().toString().toLowerCase(Locale.ROOT);
        if (name.endsWith(".set") && (bytes.startsWith("MATLAB") || bytes.startsWith("\u0089HDF"))) {
            throw input.refusal("is an EEGLAB set." + EEGLAB);
        }
        BY_START.forEach((pattern, advice) -> {
            if (Pattern.compile(pattern, Pattern.DOTALL).matcher(bytes).lookingAt()) {
                throw input.refusal(advice);
            }
        });
        String trimmed = text.trim();
        long controls = trimmed.chars()
                .filter(c -> c < ' ' && !Character.isWhitespace(c))
                .count();
        if (name.endsWith(".fdt")) {
            throw input.refusal("holds the samples of an EEGLAB .set file." + EEGLAB);
        }
        if (controls > 1 + trimmed.length() / 100) {
            throw input.refusal("is in no format that Occipi reads. " + Input.FORMATS);
        }
    }
}
