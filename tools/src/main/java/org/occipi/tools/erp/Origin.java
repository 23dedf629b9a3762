package org.occipi.tools.erp;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.occipi.tools.cohort.Cohort;

/**
 * Where a recording comes from, as far as its path tells.
 *
 * @param owner the file or folder on the command line that led to it; the file itself if one plain folder is all
 *     that was given
 * @param subjectFolder the nearest folder above it with a name such as {@code subject1} or {@code sub-01}, or empty
 * @param dayFolder the same for {@code session2}, {@code ses-02} or {@code day2}
 */
record Origin(Path file, Path owner, String subjectFolder, String dayFolder) {
    private static final Pattern SUBJECT = Pattern.compile("(?i)subject[ _-]?\\d.*|sub-.+");
    private static final Pattern DAY = Pattern.compile("(?i)(session|day)[ _-]?\\d.*|ses-.+");
    private static final int LEVELS = 3;

    /** Every recording in these files and folders, once. */
    static List<Origin> find(List<Path> arguments) {
        Map<Path, Origin> origins = new LinkedHashMap<>();
        for (Path argument : arguments) {
            for (Path file : Cohort.files(argument)) {
                Path owner = arguments.size() == 1 && above(file, DAY).isEmpty() ? file : argument;
                origins.putIfAbsent(file, new Origin(file, owner, above(file, SUBJECT), above(file, DAY)));
            }
        }
        return Cohort.distinct(List.copyOf(origins.keySet())).stream()
                .map(origins::get)
                .toList();
    }

    /** Where people are compared, each owner outside any subject's folder is one person. */
    String subject() {
        return subjectFolder.isEmpty() ? owner.toString() : subjectFolder;
    }

    /** Where days are compared, a file outside any day's folder is one day. */
    String day() {
        return join(subjectFolder, dayFolder.isEmpty() ? file.toString() : dayFolder);
    }

    /** A person's day if folders name it, and else the person. */
    String sitting() {
        return join(subject(), dayFolder);
    }

    private static String join(String first, String second) {
        return first.isEmpty() || second.isEmpty() ? first + second : first + "/" + second;
    }

    private static String above(Path file, Pattern name) {
        Path path = file.toAbsolutePath().normalize();
        for (int level = path.getNameCount() - 2; level >= Math.max(0, path.getNameCount() - 1 - LEVELS); level--) {
            if (name.matcher(path.getName(level).toString()).matches()) {
                return path.getName(level).toString();
            }
        }
        return "";
    }
}
