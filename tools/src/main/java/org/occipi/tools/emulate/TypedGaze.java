package org.occipi.tools.emulate;

import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.occipi.hal.synthetic.Gaze;

/** A gaze that follows typed lines: {@code 2} looks at light 2, {@code 2 5} for five seconds, and an empty line away. */
final class TypedGaze implements Gaze {
    private static final Pattern LINE = Pattern.compile("(\\d{1,2})(?:\\s+(\\d{1,4}(?:[.,]\\d+)?))?");

    private final int lights;
    private final Consumer<String> notes;
    private int target = NO_TARGET;
    private double nowS;
    private double endS;

    TypedGaze(int lights, Consumer<String> notes) {
        this.lights = lights;
        this.notes = notes;
    }

    String help() {
        return "type a light from 1 to " + lights + " and Enter to look at it, '2 5' to look at light 2 for 5 s,"
                + " or Enter alone to look away";
    }

    /** Any thread. A line that is not understood changes nothing. */
    synchronized void follow(String line) {
        Matcher typed = LINE.matcher(line.isBlank() ? "0" : line.strip());
        if (!typed.matches() || Integer.parseInt(typed.group(1)) > lights) {
            notes.accept(help());
            return;
        }
        target = Integer.parseInt(typed.group(1)) - 1;
        String seconds = typed.group(2);
        endS = seconds == null ? Double.POSITIVE_INFINITY : nowS + Double.parseDouble(seconds.replace(',', '.'));
        notes.accept(target == NO_TARGET ? "looks away" : "looks at light " + (target + 1));
    }

    @Override
    public synchronized int targetAt(double timeS) {
        nowS = timeS;
        if (target != NO_TARGET && timeS >= endS) {
            follow("");
        }
        return target;
    }
}
