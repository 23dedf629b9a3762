package org.occipi.edge.p300;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.erp.ErpMethod;
import org.occipi.hal.gpio.Leds;

class FlasherTest implements Leds {
    private static final double RATE_HZ = 250;

    private final List<Long> timesNs = new ArrayList<>();
    private final List<Integer> masks = new ArrayList<>();
    private long nowNs;

    @Override
    public void flash(int mask, long durationNs) {
        timesNs.add(nowNs);
        masks.add(mask);
    }

    @Override
    public void flicker() {}

    @Override
    public void hold(int mask) {}

    private Flasher flasher(P300Config config, int targets) {
        return new Flasher(config, targets, RATE_HZ, this, () -> true, () -> nowNs);
    }

    private void run(Flasher flasher, double seconds, long frameNs) {
        for (int frame = 0; frame < seconds * RATE_HZ; frame++) {
            nowNs += frameNs;
            flasher.next();
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1.0", "4, 1.001", "25, 0.999", "125, 1.0"})
    void datesEachFlashOnTheSampleClockDespiteBurstsAndDrift(int burstFrames, double crystal) {
        Flasher flasher = flasher(new P300Config(ErpMethod.MDM, 0, 100, 340, 12), 3);
        Random random = new Random(1);
        double trueRateHz = RATE_HZ * crystal;
        for (int frame = 0; frame < 600 * RATE_HZ; frame++) {
            if (frame % burstFrames == 0) {
                double hiccupS = random.nextInt(20) == 0 && burstFrames < 100 ? 0.08 : 0;
                nowNs = Math.max(nowNs, Math.round(((frame + burstFrames - 1) / trueRateHz + 0.012 + hiccupS) * 1e9));
            }
            if (flasher.next() != 0) {
                assertThat(frame + flasher.delayS() * RATE_HZ).isCloseTo(nowNs * 1e-9 * trueRateHz, within(1.0));
            }
        }
        assertThat(masks).hasSizeGreaterThan(1000);
    }

    @ParameterizedTest
    @ValueSource(longs = {4_000_000, 100_000})
    void staysUnderThreeFlashesASecondHoweverFastTheSamplesCome(long frameNs) {
        run(flasher(P300Config.DEFAULT, 3), 600, frameNs);
        assertThat(timesNs).hasSizeGreaterThan(30);
        for (int i = 1; i < timesNs.size(); i++) {
            assertThat(timesNs.get(i) - timesNs.get(i - 1)).isGreaterThan(1_000_000_000L / 3);
        }
    }

    @Test
    void everyRoundFlashesEachRowAndColumnOnceAndNoneTwiceRunning() {
        run(flasher(new P300Config(ErpMethod.MDM, 3, 100, 340, 0), 6), 200, 4_000_000);
        Set<List<Integer>> orders = new HashSet<>();
        for (int start = 0; start + 5 < masks.size(); start += 5) {
            assertThat(masks.subList(start, start + 5))
                    .containsExactlyInAnyOrder(0b000111, 0b111000, 0b001001, 0b010010, 0b100100);
            assertThat(masks.get(start + 5)).isNotEqualTo(masks.get(start + 4));
            orders.add(masks.subList(start, start + 5));
        }
        assertThat(orders).hasSizeGreaterThan(50);
    }

    @Test
    void aLabelNamesItsLeds() {
        assertThat(FlashLabel.of(0b101, 2)).isEqualTo("target/led0+2");
        assertThat(FlashLabel.of(0b101, 1)).isEqualTo("nontarget/led0+2");
        assertThat(FlashLabel.of(1 << 31, Decision.NONE)).isEqualTo("nontarget/led31");
        assertThat(FlashLabel.mask(FlashLabel.uncued(0xF00F))).isEqualTo(0xF00F);
        assertThat(Stream.of("13", "target/row2", "target/led32", "target/led"))
                .allMatch(label -> FlashLabel.mask(label) == 0);
    }
}
