package org.occipi.tools.evaluate;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.occipi.hal.io.Json;
import org.occipi.tools.cohort.HeldOutModels;
import org.occipi.tools.evaluate.RecordedPerson.Try;
import org.occipi.tools.evaluate.Task.Result;
import org.occipi.tools.report.Table;

/** The task's results as tables and as JSON. */
record TaskSheet(List<HeldOutModels> models, List<Result> results) {
    /** The figures of a group of recordings. Each subject weighs the same, however many recordings they have. */
    private record Figures(List<Result> results) {
        double percent(Predicate<Try> test) {
            return bySubject(results).values().stream()
                    .map(own -> tries(own))
                    .mapToDouble(tries -> 100.0 * tries.stream().filter(test).count() / tries.size())
                    .average()
                    .orElseThrow();
        }

        double medianS() {
            return tries(results).stream()
                    .mapToDouble(Try::seconds)
                    .sorted()
                    .filter(seconds -> percent(one -> one.seconds() <= seconds) >= 50)
                    .findFirst()
                    .orElseThrow();
        }

        int inTimeS() {
            return results.get(0).course().inTimeS();
        }

        double within(int seconds) {
            return percent(one -> one.seconds() <= seconds);
        }

        List<Number> lampsHz() {
            return results.stream()
                    .map(Result::lightHz)
                    .distinct()
                    .sorted()
                    .map(Json::hertz)
                    .toList();
        }

        Map<String, Object> json() {
            Map<String, Object> json = new LinkedHashMap<>();
            json.put("seconds_median", ScoreSheet.number(medianS()));
            json.put("within_30_s", ScoreSheet.number(within(30)));
            json.put("within_" + inTimeS() + "_s", ScoreSheet.number(within(inTimeS())));
            json.put("first_try", ScoreSheet.number(percent(Try::atFirstTry)));
            json.put("wrong", ScoreSheet.number(percent(Try::wrong)));
            json.put("tries", tries(results).size());
            json.put("lamp_hz", lampsHz());
            return json;
        }

        void addTo(Table table, String name) {
            table.row(
                    name,
                    lampsHz().stream().map(Number::toString).collect(Collectors.joining("/")),
                    Double.isFinite(medianS()) ? Table.figure(medianS(), 1) : "> " + 3 * inTimeS(),
                    Table.figure(within(inTimeS()), 1),
                    Table.figure(percent(Try::atFirstTry), 1),
                    Table.figure(percent(Try::wrong), 1),
                    String.valueOf(tries(results).size()));
        }

        private static List<Try> tries(List<Result> results) {
            return results.stream().flatMap(result -> result.tries().stream()).toList();
        }
    }

    void print(PrintWriter out) {
        for (Mode mode : modes()) {
            for (Course course : courses()) {
                out.println(course.title().replace("%s", mode.label()));
                Table table = new Table(
                        "subject",
                        "light Hz",
                        "median s",
                        "within " + course.inTimeS() + " s %",
                        "first try %",
                        "wrong %",
                        "tries");
                List<Result> chosen = results(mode, course);
                bySubject(chosen).forEach((name, own) -> new Figures(own).addTo(table, name));
                new Figures(chosen).addTo(table, "all");
                table.print(out);
                out.println();
            }
        }
        notes().forEach(out::println);
    }

    /** {@code subjects} has each one's first course, calibrated where they can be. */
    Map<String, Object> json() {
        Map<String, Object> best = new LinkedHashMap<>();
        Map<String, Object> json = Json.object("subjects", best);
        for (Mode mode : modes()) {
            Map<String, Object> byCourse = new LinkedHashMap<>();
            for (Course course : courses()) {
                List<Result> chosen = results(mode, course);
                Map<String, Object> subjects = new LinkedHashMap<>();
                bySubject(chosen).forEach((name, own) -> subjects.put(name, new Figures(own).json()));
                if (course.equals(courses().get(0))) {
                    subjects.forEach(best::putIfAbsent);
                }
                Map<String, Object> all = new Figures(chosen).json();
                all.put("subjects", subjects);
                byCourse.put(course.key(), all);
            }
            json.put(mode.key(), byCourse);
        }
        json.put("notes", notes());
        return json;
    }

    private List<String> notes() {
        List<String> notes = ScoreSheet.notes(models);
        notes.add(
                "The lamp or menu is on the light that the calibration recommends, or without one on the highest frequency.");
        notes.add(
                "Every other light has an event; a try that does anything else is wrong. The decoder does not adapt.");
        return notes;
    }

    private List<Course> courses() {
        return results.stream().map(Result::course).distinct().toList();
    }

    private List<Mode> modes() {
        return results.stream().map(Result::mode).distinct().sorted().toList();
    }

    private List<Result> results(Mode mode, Course course) {
        return results.stream()
                .filter(result -> result.mode() == mode && result.course().equals(course))
                .toList();
    }

    private static Map<String, List<Result>> bySubject(List<Result> results) {
        return results.stream()
                .collect(Collectors.groupingBy(Result::subject, LinkedHashMap::new, Collectors.toList()));
    }
}
