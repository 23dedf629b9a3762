package org.occipi.edge.exoskeleton;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.occipi.edge.decode.SignalState;
import org.occipi.edge.decode.Step;
import org.occipi.edge.testing.FakeBus;
import org.occipi.hal.DeviceException;
import org.occipi.hal.testing.FakeGpio;

/** The broker here returns nothing until {@code echo}, so its delay is as long as a test likes. */
class ArmingOrderTest implements Exoskeleton.Listener {
    private static final int BUTTON = 26;

    private long nowNs;
    private final FakeBus bus = new FakeBus(() -> nowNs);
    private final FakeGpio gpio = new FakeGpio();
    private Exoskeleton exoskeleton;

    @BeforeEach
    void open() throws DeviceException {
        ExoskeletonConfig config = new ExoskeletonConfig(OptionalInt.of(BUTTON), true, Duration.ofSeconds(10));
        exoskeleton = new Exoskeleton(config, gpio, bus, "box", () -> nowNs, this);
        gpio.setInput(BUTTON, false);
        bus.connect();
        pass(1);
    }

    static Stream<Named<Consumer<ArmingOrderTest>>> stops() {
        return Stream.of(
                Named.of("the page, while armed", box -> {
                    box.exoskeleton.arm();
                    box.exoskeleton.disarmLocally("the page");
                }),
                Named.of("the page, before the ON has armed", box -> box.exoskeleton.disarmLocally("the page")),
                Named.of("the button, before the ON has armed", box -> {
                    box.gpio.setInput(BUTTON, true);
                    box.pass(1);
                    box.gpio.setInput(BUTTON, false);
                }),
                Named.of("a fault", box -> {
                    box.exoskeleton.arm();
                    box.exoskeleton.onEeg(false, box.nowNs);
                }));
    }

    @ParameterizedTest
    @MethodSource("stops")
    void anOnArmsOnlyAfterThePingOfTheLastStop(Consumer<ArmingOrderTest> stop) {
        stop.accept(this);
        pass(3);
        assertThat(arms()).isFalse();

        bus.echo();
        pass(1);
        assertThat(arms()).isTrue();
    }

    @Test
    void thePingOfAnEarlierStopDoesNotSpeakForALaterOne() {
        exoskeleton.disarmLocally("the page");
        String earlier = bus.payloads("box/ping").get(0);
        exoskeleton.disarmLocally("the page");
        bus.deliver("box/ping", earlier);
        pass(3);
        assertThat(arms()).isFalse();
    }

    @Test
    void anOffThroughTheBrokerIsAlreadyInOrder() {
        bus.deliver("box/armed/set", "OFF");
        assertThat(arms()).isTrue();
        bus.deliver("box/armed/set", "OFF");
        assertThat(arms()).isTrue();
    }

    private boolean arms() {
        bus.deliver("box/armed/set", "ON");
        return exoskeleton.isArmed();
    }

    private void pass(int seconds) {
        Step step = new Step(3, 1);
        step.set(0, SignalState.GOOD, 0);
        for (int i = 0; i < 8 * seconds; i++) {
            nowNs += 125_000_000;
            exoskeleton.onStep(step, nowNs, nowNs);
        }
    }

    @Override
    public void motionEnded(String motion, String why) {}

    @Override
    public void armedChanged(boolean armed, String why) {}

    @Override
    public void armingRefused(String why) {}
}
