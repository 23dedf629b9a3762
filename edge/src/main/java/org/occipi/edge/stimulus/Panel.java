package org.occipi.edge.stimulus;

import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.service.internal.HealthReport;
import org.occipi.hal.DeviceException;
import org.occipi.hal.gpio.Buzzer;
import org.occipi.hal.gpio.Gpio;
import org.occipi.hal.gpio.GpioLeds;
import org.occipi.hal.gpio.LedTiming;
import org.occipi.hal.internal.Worker;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The LEDs and the buzzer wired to this box. Nothing lights before the warning is acknowledged or after a failure. */
final class Panel implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Panel.class);
    private static final String UNACKNOWLEDGED = "Flickering light can cause seizures, also in bystanders and in people"
            + " who have never had one. The lights stay dark until you have read the safety notes and set 'stimulus."
            + StimulusConfig.ACKNOWLEDGEMENT + ": true'.";

    private final @Nullable GpioLeds leds;
    private final @Nullable Buzzer buzzer;
    private final boolean acknowledged;
    private final LongSupplier clockNs;
    private final Ring ring = new Ring();
    private Optional<String> buzzerFailure = Optional.empty();

    Panel(StimulusConfig config, List<Double> flickerHz, Gpio gpio, LongSupplier clockNs) throws DeviceException {
        this.clockNs = clockNs;
        boolean wired = config.driver() == StimulusConfig.Driver.GPIO;
        buzzer = config.buzzerPin().isPresent()
                ? new Buzzer(gpio.output(config.buzzerPin().getAsInt()))
                : null;
        leds = wired ? GpioLeds.start(gpio, config.pins(), flickerHz, clockNs) : null;
        acknowledged = config.driver() == StimulusConfig.Driver.NONE || config.acknowledged();
        if (!acknowledged) {
            LOG.warn(UNACKNOWLEDGED);
        }
    }

    boolean isAcknowledged() {
        return acknowledged;
    }

    /** Why the LEDs cannot light, if they cannot. */
    Optional<String> problem() {
        if (!acknowledged) {
            return Optional.of(UNACKNOWLEDGED);
        }
        return leds == null ? Optional.empty() : leds.failure().map(DeviceException::getMessage);
    }

    void show(Light light) {
        if (leds == null || !acknowledged) {
            return;
        }
        if (light.flickering() == 0) {
            leds.hold(light.steady());
        } else {
            leds.flicker(light.flickering());
        }
    }

    void retune(List<Double> flickerHz) {
        if (leds != null) {
            leds.retune(flickerHz);
        }
    }

    void flash(int mask, long durationNs) {
        if (leds != null && acknowledged) {
            leds.flash(mask, durationNs);
        }
    }

    /** Feedback never cuts into a call. */
    void beep(int times) {
        if (!ring.isOn()) {
            sound(times, clockNs.getAsLong());
        }
    }

    void setRinging(boolean ringing, long nowNs) {
        if (ring.set(ringing, nowNs)) {
            sound(0, nowNs);
        }
        if (ring.takeBurst(nowNs)) {
            sound(Ring.BEEPS, nowNs);
        }
    }

    private void sound(int times, long nowNs) {
        try {
            if (buzzer != null) {
                buzzer.beep(times, nowNs);
            }
        } catch (DeviceException e) {
            failed(e);
        }
    }

    /** Until the buzzer needs a tick. */
    long idleNs(long nowNs) {
        return buzzer != null && buzzer.isSounding() ? 0 : ring.idleNs(nowNs);
    }

    void tick(long nowNs) {
        try {
            if (buzzer != null) {
                buzzer.tick(nowNs);
            }
        } catch (DeviceException e) {
            failed(e);
        }
    }

    @SuppressWarnings("deprecation") // Deprecated only for programs outside Occipi.
    Stream<Worker> workers() {
        return Stream.ofNullable(leds).map(GpioLeds::worker);
    }

    void report(HealthReport report, Stream<String> otherProblems) {
        Stream.concat(Stream.of(problem(), buzzerFailure).flatMap(Optional::stream), otherProblems)
                .reduce((first, second) -> first + " " + second)
                .ifPresent(problems -> report.text("problem", problems));
        if (leds != null) {
            LedTiming timing = leds.timing();
            report.counter("missed_edges", "Switchings of an LED that came too late to be made.", timing.missedEdges())
                    .gauge(
                            "lateness_us_p99",
                            "The 99th percentile of an LED's lateness.",
                            timing.p99LatenessNs() / 1000)
                    .gauge("lateness_us_max", "The greatest lateness of an LED.", timing.maxLatenessNs() / 1000);
        }
    }

    @Override
    public void close() {
        sound(0, 0);
        if (leds != null) {
            leds.close();
        }
    }

    private void failed(DeviceException e) {
        if (buzzerFailure.isEmpty()) {
            buzzerFailure = Optional.of("The buzzer has failed. " + e.getMessage());
            LOG.error("{}", buzzerFailure.get());
        }
    }
}
