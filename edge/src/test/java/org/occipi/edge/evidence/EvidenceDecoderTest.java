package org.occipi.edge.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.geometry.SymmetricEigen;
import org.occipi.edge.model.Model;
import org.occipi.hal.BadInputException;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.synthetic.Scalp;
import org.occipi.hal.synthetic.SignalComponent;
import org.occipi.hal.synthetic.SyntheticPerson;
import org.occipi.hal.testing.Allocation;

class EvidenceDecoderTest {
    private static final List<String> ELECTRODES = List.of(
            "Oz", "O1", "O2", "PO3", "POz", "PO7", "PO8", "PO4", "Pz", "P3", "P4", "Cz", "C3", "C4", "Fz", "Iz");
    private static final SignalFormat FORMAT = new SignalFormat(SyntheticPerson.OCCIPITAL, 250);
    private static final SyntheticPerson PERSON = SyntheticPerson.of(FORMAT, Exo.HZ, 1);

    @ParameterizedTest
    @CsvSource({
        "1, 256, 13 17",
        "2, 64, 13 17 21",
        "4, 200, 7.5 8.57 12 15 30",
        "6, 1000, 8 9 14 16",
        "8, 256, 10 20",
        "8, 250, 7.5 15 30",
        "8, 256, 14 14.5 15",
        "8, 500.5, 38 41 44",
        "16, 125, 8 9.5 11 13 15 17 19 21"
    })
    void selectsEachTargetOnceWhateverTheChannelsRateAndFrequencies(int channels, double rateHz, String targets) {
        List<Double> hz = Arrays.stream(targets.split(" ")).map(Double::valueOf).toList();
        DecoderRig rig =
                new DecoderRig(SyntheticPerson.of(new SignalFormat(ELECTRODES.subList(0, channels), rateHz), hz, 2)
                        .withResponse(5));
        assertThat(rig.tour().selected)
                .isEqualTo(IntStream.range(0, hz.size()).boxed().toList());
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 3, 30})
    void aLongGazeSelectsOnceAndIsSupportedUntilJustAfterItEnds(double microvolts) {
        DecoderRig rig = new DecoderRig(PERSON.withResponse(microvolts));
        for (int target = 0; target < 3; target++) {
            rig.look(DecoderRig.AWAY, 8);
            rig.look(target, 5);
            assertThat(rig.look(target, 40)).isGreaterThan(microvolts < 3 ? 28 : 36);
            assertThat(rig.look(DecoderRig.AWAY, 4)).isLessThan(microvolts < 3 ? 2 : 1.5);
        }
        assertThat(rig.selected).containsExactly(0, 1, 2);
    }

    @Test
    void aTargetIsSeldomTakenForOneAnOctaveBelow() {
        List<Integer> selected = new ArrayList<>();
        for (int seed = 0; seed < 40; seed++) {
            DecoderRig rig = new DecoderRig(SyntheticPerson.of(FORMAT, List.of(10.0, 20.0), seed));
            rig.look(DecoderRig.AWAY, 30);
            rig.selected.clear();
            rig.look(1, 6);
            selected.add(rig.selected.isEmpty() ? DecoderRig.AWAY : rig.selected.get(0));
        }
        assertThat(selected).filteredOn(target -> target == 0).hasSizeLessThan(3);
        assertThat(selected).filteredOn(target -> target == 1).hasSizeGreaterThan(33);
    }

    @Test
    void clarityGrowsWithTheGazeAndEndsWithIt() {
        DecoderRig rig = new DecoderRig(PERSON);
        rig.look(DecoderRig.AWAY, 20);
        rig.look(1, 3);
        double early = rig.decision.clarity(1);
        rig.look(1, 7);
        assertThat(rig.decision.clarity(1)).isGreaterThan(2 * early).isGreaterThan(40);
        rig.look(DecoderRig.AWAY, 2);
        assertThat(rig.decision.clarity(1)).isZero();
    }

    @Test
    void minutesOfWaveringLooksAreNotLearntAsARhythm() {
        int selections = 0;
        for (int seed = 1; seed <= 4; seed++) {
            DecoderRig rig = new DecoderRig(SyntheticPerson.of(FORMAT, Exo.HZ, seed), GenericModel.builtIn(), false);
            rig.look(DecoderRig.AWAY, 90);
            Random random = new Random(seed);
            double[] phases = new double[3];
            rig.extra = (frame, timeS) -> {
                for (int line = 0; line < phases.length; line++) {
                    phases[line] += 0.045 * random.nextGaussian();
                    frame[0] +=
                            timeS % 10 < 5 ? 1.8 * Math.sin(2 * Math.PI * 13 * (line + 1) * timeS + phases[line]) : 0;
                }
            };
            rig.look(DecoderRig.AWAY, 60);
            rig.selected.clear();
            rig.look(DecoderRig.AWAY, 180);
            selections += rig.selected.size();
        }
        assertThat(selections).as("of 72 looks").isGreaterThan(50);
    }

    @Test
    void aSecondGazeSelectsAgain() {
        DecoderRig rig = new DecoderRig(PERSON);
        for (int round = 0; round < 3; round++) {
            rig.look(DecoderRig.AWAY, 4);
            rig.look(1, 4);
        }
        assertThat(rig.selected).containsExactly(1, 1, 1);
    }

    /** As when a person steps through a menu. */
    @Test
    void aPauseOfThreeSecondsPartsTwoGazes() {
        int parted = 0;
        for (int seed = 1; seed <= 30; seed++) {
            DecoderRig rig = new DecoderRig(SyntheticPerson.of(FORMAT, Exo.HZ, seed));
            rig.look(DecoderRig.AWAY, 20);
            rig.look(1, 4);
            rig.look(DecoderRig.AWAY, 3);
            rig.look(1, 4);
            parted += rig.selected.equals(List.of(1, 1)) ? 1 : 0;
        }
        assertThat(parted).isGreaterThanOrEqualTo(27);
    }

    @Test
    void oneElectrodeAndOneLineATargetGoOnSelecting() {
        DecoderRig rig =
                new DecoderRig(SyntheticPerson.of(new SignalFormat(List.of("Oz"), 64), List.of(17.0, 21.0), 3));
        for (int round = 0; round < 6; round++) {
            rig.tour();
        }
        assertThat(rig.selected).containsExactly(0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1);
    }

    @Test
    void aGlanceSelectsNothing() {
        DecoderRig rig = new DecoderRig(PERSON);
        for (int target = 0; target < 3; target++) {
            rig.look(DecoderRig.AWAY, 8);
            rig.look(target, 0.5);
        }
        rig.look(DecoderRig.AWAY, 8);
        assertThat(rig.selected).isEmpty();
    }

    @Test
    void neitherSelectsNorSupportsNorLearnsWhileHeld() {
        DecoderRig rig = new DecoderRig(PERSON);
        rig.look(DecoderRig.AWAY, 5);
        rig.look(0, 3);
        rig.hold = true;
        long updates = rig.decoder.updates();
        assertThat(rig.look(0, 3) + rig.look(2, 8)).isLessThan(0.13);
        assertThat(rig.decoder.updates()).isEqualTo(updates);
        rig.hold = false;
        assertThat(rig.look(DecoderRig.AWAY, 5)).isZero();
        assertThat(rig.selected).containsExactly(0);
    }

    @Test
    void evidenceDoesNotCrossAGapAndAGazeThatDoesSelectsOnce() {
        DecoderRig rig = new DecoderRig(PERSON);
        rig.look(DecoderRig.AWAY, 5);
        for (int piece = 0; piece < 6; piece++) {
            rig.look(1, 0.75);
            rig.decoder.restart();
        }
        assertThat(rig.selected).isEmpty();
        rig.look(1, 4);
        rig.decoder.restart();
        assertThat(rig.look(1, 6)).isBetween(4.0, 5.9);
        assertThat(rig.selected).containsExactly(1);
    }

    @Test
    void ignoresChannelsWhileTheyAreSetAsideAndUsesThemAgainAfterwards() {
        DecoderRig rig = new DecoderRig(PERSON);
        rig.look(DecoderRig.AWAY, 10);
        rig.usable = ~0b11;
        rig.extra = (frame, timeS) -> {
            frame[0] = 1e4 * Math.sin(2 * Math.PI * 21 * timeS);
            frame[1] = Double.NaN;
        };
        rig.tour();
        rig.extra = (frame, timeS) -> {};
        rig.usable = -1;
        rig.look(DecoderRig.AWAY, 20);
        rig.usable = 0b11;
        rig.tour();
        rig.usable = 0;
        rig.look(1, 30);
        rig.usable = -1;
        assertThat(rig.tour().selected).containsExactly(0, 1, 2, 0, 1, 2, 0, 1, 2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-3, 1e3})
    void recoversFromAStartAtTheWrongScale(double gain) {
        DecoderRig rig = new DecoderRig(PERSON);
        rig.extra = (frame, timeS) -> Arrays.setAll(frame, c -> gain * frame[c]);
        rig.look(DecoderRig.AWAY, 10);
        rig.extra = (frame, timeS) -> {};
        rig.look(DecoderRig.AWAY, 45);
        assertThat(rig.tour().selected).containsExactly(0, 1, 2);
    }

    @Test
    void aHugeArtifactIsOverAtOnce() {
        DecoderRig rig = new DecoderRig(PERSON);
        rig.look(DecoderRig.AWAY, 20);
        rig.extra = (frame, timeS) -> frame[(int) (timeS * 40) % frame.length] += 1e9;
        rig.look(DecoderRig.AWAY, 1);
        rig.extra = (frame, timeS) -> {};
        assertThat(rig.tour().selected).containsExactly(0, 1, 2);
    }

    @Test
    void steadyInterferenceNeverShutsOutTheOtherTargetsAndInTimeNotItsOwn() {
        DecoderRig rig = new DecoderRig(PERSON);
        rig.extra = (frame, timeS) -> frame[0] += 20 * Math.sin(2 * Math.PI * 17 * timeS);
        rig.look(DecoderRig.AWAY, 30);
        rig.selected.clear();
        assertThat(rig.tour().selected).containsExactly(0, 2);
        rig.look(DecoderRig.AWAY, 600);
        assertThat(rig.selected).doesNotContain(1);
        rig.selected.clear();
        assertThat(rig.tour().selected).containsExactly(0, 1, 2);
    }

    @Test
    void aSideLightIsLearntAndNamedAndKnownAgainAfterAnHourOfDarkness() {
        DecoderRig rig = new DecoderRig(PERSON.withResponse(4));
        for (int night = 0; night < 2; night++) {
            rig.extra = (frame, timeS) -> {};
            rig.look(DecoderRig.AWAY, 3600);
            assertThat(rig.decision.sideLight()).isEqualTo(Decision.NONE);
            rig.extra = sideLight(1.2);
            rig.look(DecoderRig.AWAY, night == 0 ? 120 : 20);
            rig.selected.clear();
            rig.look(DecoderRig.AWAY, 240);
            assertThat(rig.selected).filteredOn(target -> target == 1).hasSizeLessThan(3);
            assertThat(rig.decision.sideLight()).isEqualTo(1);
            rig.selected.clear();
            assertThat(rig.tour().selected).containsExactly(0, 1, 2);
        }
    }

    @Test
    void aLightThatDazzledCanBeChosenSecondsAfterItWasMoved() {
        DecoderRig rig = new DecoderRig(PERSON);
        rig.extra = sideLight(4);
        rig.look(DecoderRig.AWAY, 300);
        rig.extra = (frame, timeS) -> {};
        rig.look(DecoderRig.AWAY, 10);
        rig.selected.clear();
        rig.look(1, 6);
        assertThat(rig.selected).containsExactly(1);
    }

    @Test
    void minutesOfLooksAtOneLightDoNotMakeItASideLight() {
        DecoderRig rig = new DecoderRig(PERSON);
        for (int look = 0; look < 60; look++) {
            rig.look(DecoderRig.AWAY, 5);
            rig.look(1, 10);
        }
        assertThat(rig.selected).filteredOn(target -> target == 1).hasSizeGreaterThan(56);
        assertThat(rig.decision.sideLight()).isEqualTo(Decision.NONE);
    }

    private static SignalComponent sideLight(double microvolts) {
        double[] pattern = Scalp.pattern(FORMAT, 0, -4, 1.5);
        return (frame, timeS) ->
                Arrays.setAll(frame, c -> frame[c] + microvolts * pattern[c] * Math.sin(2 * Math.PI * 17 * timeS));
    }

    @Test
    void strongWanderingAlphaDoesNotHideATrueResponse() {
        DecoderRig rig = new DecoderRig(PERSON.withAlpha(SyntheticPerson.Alpha.STRONG_AND_WANDERING));
        rig.look(DecoderRig.AWAY, 200);
        rig.selected.clear();
        assertThat(rig.tour().selected).containsExactly(0, 1, 2);
    }

    /** The least of several runs, since the JIT now and then allocates on the calling thread. */
    @Test
    void allocatesNothingWhileItSelectsLearnsAndLosesChannels() {
        DecoderRig rig = new DecoderRig(PERSON);
        ((ArrayList<Integer>) rig.selected).ensureCapacity(100);
        Runnable eventful = () -> {
            rig.tour();
            rig.usable = ~0b100;
            rig.hold = true;
            rig.look(0, 1);
            rig.hold = false;
            rig.decoder.restart();
            rig.look(1, 5);
            rig.usable = -1;
        };
        long least = Long.MAX_VALUE;
        for (int run = 0; run < 5; run++) {
            least = Math.min(least, Allocation.during(eventful));
        }
        assertThat(least).isZero();
        assertThat(rig.decoder.updates()).isPositive();
    }

    @Test
    void sumsEqualAFreshComputationAfterAWeekAndAHugeArtifact() {
        double stepS = Demodulator.STEP_S;
        LineEvidence old = new LineEvidence(1, 21, stepS, Exo.PARAMS);
        LineEvidence fresh = new LineEvidence(1, 21, stepS, Exo.PARAMS);
        DMatrixRMaj centre = Model.scalar(9);
        old.setCentre(centre, 1, new DMatrixRMaj(1, 1), new SymmetricEigen(1));
        fresh.setCentre(centre, 1, new DMatrixRMaj(1, 1), new SymmetricEigen(1));
        Onsets onsets = new Onsets();
        SplittableRandom random = new SplittableRandom(3);
        Phasors value = new Phasors(1);
        for (long left = Math.round(7 * 86_400 / stepS); left > 0; left--) {
            onsets.advance();
            if (onsets.fresh() != Onsets.NONE) {
                old.clear(onsets.fresh());
            }
            value.re[0] = left == 100 ? 1e15 : random.nextDouble(-1, 1);
            value.im[0] = random.nextDouble(-1, 1);
            old.add(value, 1, onsets);
            if (left < 100) {
                if (onsets.fresh() != Onsets.NONE) {
                    fresh.clear(onsets.fresh());
                }
                fresh.add(value, 1, onsets);
            }
        }
        for (int tuning = 0; tuning < Tuning.CANDIDATES; tuning++) {
            for (int onset = 0; onset < Onsets.COUNT; onset++) {
                assertThat(old.ratios(onset)[tuning]).isCloseTo(fresh.ratios(onset)[tuning], Offset.offset(1e-9));
            }
        }
    }

    @Test
    void leavesOutLinesBeyondNyquistAndOnTheMains() {
        assertThat(hertzOf(new Harmonics(Exo.HZ, 256)))
                .containsExactly(13.0, 17.0, 21.0, 26.0, 34.0, 42.0, 39.0, 51.0, 63.0);
        assertThat(hertzOf(new Harmonics(Exo.HZ, 80))).containsExactly(13.0, 17.0, 21.0, 26.0, 34.0, 39.0);
        assertThat(hertzOf(new Harmonics(List.of(20.0, 10.0, 25.0), 256)))
                .containsExactly(10.0, 20.0, 25.0, 40.0, 30.0);
    }

    @Test
    void saysWhyATargetCannotBeDecoded() {
        assertThatThrownBy(() -> new Harmonics(List.of(13.0, 40.0), 64))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("82 samples a second");
        assertThatThrownBy(() -> new Harmonics(List.of(13.0, 50.0), 256))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("mains");
    }

    private static List<Double> hertzOf(Harmonics lines) {
        return IntStream.range(0, lines.size())
                .mapToObj(line -> lines.get(line).hz())
                .toList();
    }
}
