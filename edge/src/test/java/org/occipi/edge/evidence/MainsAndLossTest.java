package org.occipi.edge.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.edge.decode.ChannelState;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.decode.Step;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.pipeline.Decoders;
import org.occipi.edge.pipeline.Pipeline;
import org.occipi.edge.pipeline.Replay;
import org.occipi.edge.training.LiveScore;
import org.occipi.edge.training.Selection;
import org.occipi.edge.training.Tally;
import org.occipi.hal.DeviceException;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.amplifier.Cyton;
import org.occipi.hal.amplifier.Wiring;
import org.occipi.hal.emulator.CytonEmulator;
import org.occipi.hal.emulator.MemoryPort;
import org.occipi.hal.recording.SampleStream;
import org.occipi.hal.testing.Needs;

/** What real mains and a lossy radio cost on real EEG, without calibration. */
class MainsAndLossTest {
    private static final int PACKET_BYTES = 33;
    private static final int PACKETS_PER_S = 250;
    private static final LongPredicate LAST_THREE = packet -> packet % PACKETS_PER_S >= PACKETS_PER_S - 3;

    private final Exo exo = Exo.get();
    private final Set<ChannelState> statesSeen = ConcurrentHashMap.newKeySet();

    /** The Daisy's rate folds the harmonics of 50 Hz into the EEG's band. */
    static Stream<Arguments> boards() {
        return Stream.of(Arguments.of(Cyton.Board.ALONE, 60), Arguments.of(Cyton.Board.WITH_DAISY, 50));
    }

    @ParameterizedTest
    @ValueSource(ints = {50, 60})
    void mainsWithHarmonicsCostsNoElectrodeAndHardlyAHit(int mainsHz) {
        LiveScore clean = score("256 Hz", 0);
        LiveScore humming = score("256 Hz, mains at " + mainsHz, mainsHz);

        assertThat(statesSeen).containsOnly(ChannelState.GOOD);
        assertThat(humming.hitPercent()).isGreaterThanOrEqualTo(clean.hitPercent() - 2);
    }

    @ParameterizedTest
    @MethodSource("boards")
    void lostPacketsCostFewHitsEvenUnderMains(Cyton.Board board, int mainsHz) {
        String title = board + ", mains at " + mainsHz;
        LiveScore whole = throughCyton(title, board, mainsHz, () -> packet -> false);
        List<LiveScore> lossy = List.of(
                throughCyton(title + ", 10 % lost", board, mainsHz, () -> oneInTen(1)),
                throughCyton(title + ", 3 lost a second", board, mainsHz, () -> LAST_THREE));
        assertThat(lossy).allMatch(score -> score.hitPercent() >= whole.hitPercent() - 4);

        // At 125 Hz, one electrode of one person counts as noisy for three seconds, with or without mains.
        assertThat(statesSeen).isSubsetOf(ChannelState.GOOD, ChannelState.NOISY);
    }

    /** The rest trials have under ten false selections, too few to compare. Strangers at several triples have dozens. */
    @ParameterizedTest
    @MethodSource("boards")
    void lostPacketsAddNoMoreFalseSelectionsThanChance(Cyton.Board board, int mainsHz) {
        List<Eeg> strangers = Exo.list(Needs.shared("data/no-flicker"), "eeg.*").stream()
                .flatMap(person -> Exo.list(person, ".*\\.edf").stream())
                .map(file -> withMains(Eeg.read(file).resampled(PACKETS_PER_S), mainsHz))
                .toList();
        int whole = selections(strangers, board, eeg -> packet -> false);
        int lossy = selections(strangers, board, eeg -> oneInTen(1000L + strangers.indexOf(eeg)));

        Exo.report("strangers, " + board + ", mains at " + mainsHz, "%d false; %d with 10 %% lost", whole, lossy);
        // Two standard deviations of the difference between two such counts.
        assertThat((double) lossy - whole).isLessThanOrEqualTo(2 * Math.sqrt(whole + lossy));
    }

    private static int selections(List<Eeg> recordings, Cyton.Board board, Function<Eeg, LongPredicate> losses) {
        DecoderConfig config = DecoderConfig.DEFAULT;
        AtomicInteger count = new AtomicInteger();
        for (int pass = 0; pass < 4; pass++) {
            double shiftHz = 0.25 * pass;
            List<Double> hz = Exo.HZ.stream().map(base -> base + shiftHz).toList();
            recordings.parallelStream().forEach(eeg -> {
                LossySource source = new LossySource(eeg, board, losses.apply(eeg));
                SignalFormat format = source.cyton.format();
                source.play(
                        new Pipeline(format, hz.size(), Decoders.decoder(config, null, format, hz), config), step -> {
                            if (step.decision().selected() != Decision.NONE) {
                                count.incrementAndGet();
                            }
                        });
            });
        }
        return count.get();
    }

    private static LongPredicate oneInTen(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return packet -> random.nextDouble() < 0.1;
    }

    /** 240, 100 and 30 uV of the first three harmonics, wandering in frequency, on offsets of tens of millivolts. */
    private static Eeg withMains(Eeg eeg, int mainsHz) {
        double[] cycles = IntStream.range(0, eeg.frames())
                .mapToDouble(t -> t / eeg.format().rateHz())
                .map(timeS -> (mainsHz + 0.04) * timeS + 0.2 * Math.sin(timeS / 10))
                .toArray();
        return mainsHz == 0
                ? eeg
                : eeg.map((c, t) -> {
                    double angle = 2 * Math.PI * (cycles[t] % 1) + 0.05 * c;
                    return eeg.microvolts()[c][t]
                            + 9000 * (c - 3)
                            + 240 * Math.sin(angle)
                            + 100 * Math.sin(2 * angle + 1)
                            + 30 * Math.sin(3 * angle + 2);
                });
    }

    private LiveScore score(String title, int mainsHz) {
        return exo.score(title, (subject, session) -> {
            Eeg eeg = withMains(session.eeg(), mainsHz);
            return tally(
                    subject, session, eeg.format(), (pipeline, steps) -> Replay.run(eeg.recording(), pipeline, steps));
        });
    }

    /** The mains is added at the converter's rate, so that its harmonics fold as they would. */
    private LiveScore throughCyton(String title, Cyton.Board board, int mainsHz, Supplier<LongPredicate> losses) {
        return exo.score(title, (subject, session) -> {
            Eeg eeg = withMains(session.eeg().resampled(PACKETS_PER_S), mainsHz);
            LossySource source = new LossySource(eeg, board, losses.get());
            return tally(subject, session, source.cyton.format(), source::play);
        });
    }

    private Tally tally(
            Exo.Subject subject, Exo.Session session, SignalFormat format, BiConsumer<Pipeline, Consumer<Step>> play) {
        DecoderConfig config = DecoderConfig.DEFAULT;
        Pipeline pipeline = new Pipeline(
                format, Exo.HZ.size(), Decoders.decoder(config, subject.generic(), format, Exo.HZ), config);
        List<Selection> selections = new ArrayList<>();
        play.accept(pipeline, step -> {
            if (step.decision().selected() != Decision.NONE) {
                selections.add(
                        new Selection(step.timeS(), Exo.HZ.get(step.decision().selected())));
            }
            IntStream.range(0, format.channelCount()).forEach(channel -> statesSeen.add(step.channel(channel)));
        });
        return Tally.of(selections, session.eeg().trials());
    }

    /** Feeds an emulated Cyton, and has its radio lose the chosen packets. */
    private static final class LossySource implements SampleStream {
        private final SampleStream samples;
        private final CytonEmulator device;
        private final Cyton cyton;
        private final LongPredicate isLost;
        private long packet;

        LossySource(Eeg eeg, Cyton.Board board, LongPredicate isLost) {
            this.samples = eeg.recording().samples();
            this.isLost = isLost;
            this.device = new CytonEmulator(board, eeg.format(), this);
            AtomicLong clock = new AtomicLong();
            this.cyton = new Cyton(
                    new MemoryPort(device, clock::get, clock::addAndGet),
                    board,
                    Wiring.inOrder(eeg.format().channels()),
                    Cyton.DEFAULT_GAIN,
                    clock::get);
        }

        void play(Pipeline pipeline, Consumer<Step> steps) {
            SampleBlock block = new SampleBlock(cyton.format().channelCount(), 64);
            try (cyton) {
                cyton.open();
                while (!device.isFinished()) {
                    cyton.read(block);
                    pipeline.accept(block, steps);
                }
            } catch (DeviceException e) {
                throw new AssertionError(e);
            }
        }

        @Override
        public boolean read(SampleBlock block) {
            boolean more = samples.read(block);
            device.dropBytes(more && isLost.test(packet++) ? PACKET_BYTES : 0);
            return more;
        }

        @Override
        public void close() {
            samples.close();
        }
    }
}
