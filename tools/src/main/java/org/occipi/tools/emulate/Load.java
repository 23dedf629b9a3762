package org.occipi.tools.emulate;

import java.util.OptionalLong;
import java.util.function.Consumer;
import org.occipi.edge.switches.SwitchConfig;

/** The lamp or the motor behind an emulated firmware. Its level is in per cent, counted as the firmware counts. */
final class Load {
    private static final long NS_PER_PERCENT = 50_000_000;
    private static final int REPORT_EVERY_PERCENT = 20;

    private final SwitchConfig config;
    private final Consumer<String> log;
    private volatile boolean on;
    private volatile int level;
    private volatile int target;
    private OptionalLong movedNs = OptionalLong.empty();

    Load(SwitchConfig config, Consumer<String> log) {
        this.config = config;
        this.log = log;
        level = upright(100);
        target = level;
    }

    boolean isOn() {
        return isBlind() ? percent() > 0 : on;
    }

    boolean isBlind() {
        return config.protocol().isBlind();
    }

    boolean isDimmer() {
        return config.protocol().takesLevel() && !isBlind();
    }

    boolean isInverted() {
        return config.protocol().level().filter(range -> range.atZero() > 0).isPresent();
    }

    int level() {
        return level;
    }

    int target() {
        return target;
    }

    /** 1 while the level rises, -1 while it falls. */
    int direction() {
        return Integer.signum(target - level);
    }

    int percent() {
        return upright(level);
    }

    /** The firmware's level for a blind that is open so far, and the reverse. */
    int upright(int value) {
        return isInverted() ? 100 - value : value;
    }

    void switchTo(boolean wanted) {
        on = wanted;
        log.accept(config.name() + (on ? ": on" : ": off"));
    }

    void dimTo(int wanted) {
        on = wanted > 0;
        if (on) {
            level = Math.min(100, wanted);
            target = level;
        }
        log.accept(config.name() + (on ? ": " + level + " %" : ": off"));
    }

    void moveTo(int wanted) {
        target = Math.max(0, Math.min(100, wanted));
        log.accept(config.name() + ": " + upright(target) + " % open");
    }

    void toggle() {
        if (isBlind()) {
            target = upright(isOn() ? 0 : 100);
        } else {
            on = !on;
        }
    }

    void losePower() {
        on = false;
        target = level;
    }

    /** True when there is news: once a second on the way, and on arrival. */
    boolean travel(long nowNs) {
        if (level == target || movedNs.isEmpty()) {
            movedNs = level == target ? OptionalLong.empty() : OptionalLong.of(nowNs);
            return false;
        }
        boolean news = false;
        while (level != target && nowNs - movedNs.getAsLong() >= NS_PER_PERCENT) {
            movedNs = OptionalLong.of(movedNs.getAsLong() + NS_PER_PERCENT);
            int next = level + direction();
            level = next;
            news |= next == target || next % REPORT_EVERY_PERCENT == 0;
        }
        return news;
    }
}
