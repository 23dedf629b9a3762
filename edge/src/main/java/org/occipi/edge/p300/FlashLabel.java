package org.occipi.edge.p300;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.occipi.edge.decode.Decision;

/** The annotation of a flash, such as {@code target/led0+1+2}. LEDs count from 0, in the order of the targets. */
public final class FlashLabel {
    private static final Pattern LEDS = Pattern.compile("(?i)\\w+/led(\\d{1,2}(?:\\+\\d{1,2}){0,30})");

    private FlashLabel() {}

    /** For a flash while the person was asked to attend one target, or {@link Decision#NONE}. */
    public static String of(int mask, int cuedTarget) {
        boolean attended = cuedTarget != Decision.NONE && (mask >>> cuedTarget & 1) != 0;
        return label(attended ? "target" : "nontarget", mask);
    }

    /** For a flash while nobody knows what the person attends. */
    public static String uncued(int mask) {
        return label("flash", mask);
    }

    /** The LEDs that a label names; 0 if it is not a flash's. */
    public static int mask(String label) {
        Matcher leds = LEDS.matcher(label.strip());
        if (!leds.matches()) {
            return 0;
        }
        int[] numbers = Stream.of(leds.group(1).split("\\+"))
                .mapToInt(Integer::parseInt)
                .toArray();
        return IntStream.of(numbers).anyMatch(led -> led >= Integer.SIZE)
                ? 0
                : IntStream.of(numbers).reduce(0, (mask, led) -> mask | 1 << led);
    }

    private static String label(String kind, int mask) {
        return IntStream.range(0, Integer.SIZE)
                .filter(led -> (mask >>> led & 1) != 0)
                .mapToObj(String::valueOf)
                .collect(Collectors.joining("+", kind + "/led", ""));
    }
}
