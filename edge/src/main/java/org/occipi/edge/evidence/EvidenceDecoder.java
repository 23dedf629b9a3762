package org.occipi.edge.evidence;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.occipi.edge.decode.Adaptive;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.decode.Decoder;
import org.occipi.edge.decode.Sensitivity;
import org.occipi.edge.geometry.SymmetricEigen;
import org.occipi.edge.model.Model;
import org.occipi.hal.SignalFormat;

/**
 * The default SSVEP decoder, a likelihood-ratio detector. It demodulates each target's harmonics, whitens them by the
 * noise around them, and selects when a target's ratio against rest and its rivals is high enough. Only the centres,
 * which say what response to expect, use the Riemannian manifold: they are averaged, blended and adapted on it.
 */
public final class EvidenceDecoder implements Decoder, Adaptive {
    /** The kind of its models. */
    public static final String KIND = "evidence";

    private final EvidenceParameters params;
    private final Harmonics lines;
    private final WhitenedLines signal;
    private final Onsets onsets = new Onsets();
    private final TargetEvidence evidence;
    private final ShiryaevRobertsDetector detector;
    private final CentreAdaptation adaptation;
    private final TuningTracker tracker;
    private final boolean adapt;
    private final boolean[] outdated;
    private final Phasors sum;
    private final DMatrixRMaj[] centres;
    private final DMatrixRMaj work;
    private final SymmetricEigen eigen;

    private int activeChannels;
    private int turn;

    /**
     * @param model a personal model, or a generic one such as {@link GenericModel#builtIn()}
     * @param adapt whether to go on learning from confident selections
     * @throws BadInputException if the model does not suit, or a target cannot be seen at this rate
     */
    public EvidenceDecoder(
            SignalFormat format, List<Double> frequenciesHz, Model model, Sensitivity sensitivity, boolean adapt) {
        int channels = format.channelCount();
        this.adapt = adapt;
        params = EvidenceParameters.current();
        lines = new Harmonics(frequenciesHz, format.rateHz());
        signal = new WhitenedLines(format, lines, params);
        evidence = new TargetEvidence(channels, lines, signal.stepS(), params);
        detector = new ShiryaevRobertsDetector(lines, evidence, onsets, sensitivity, params);
        adaptation = new CentreAdaptation(format.channels(), frequenciesHz, lines, model, params);
        tracker = new TuningTracker(lines, signal, evidence, params);
        outdated = new boolean[lines.size()];

        sum = new Phasors(channels);
        centres = new DMatrixRMaj[lines.size()];
        Arrays.setAll(centres, line -> new DMatrixRMaj(channels, channels));
        work = new DMatrixRMaj(channels, channels);
        eigen = new SymmetricEigen(channels);
        activeChannels = signal.activeChannels();
        setAllCentres();
    }

    @Override
    public boolean accept(double[] frameMicrovolts, int usableChannels, boolean hold, Decision decision) {
        if (!signal.accept(frameMicrovolts, usableChannels, hold)) {
            return false;
        }
        onsets.advance();
        if (onsets.fresh() != Onsets.NONE) {
            evidence.clear(onsets.fresh());
        }
        updateOneCentre();
        evidence.add(signal, onsets);
        detector.decide(signal.isTrusted(), decision);
        int gazed = signal.isTrusted() ? detector.gazed() : Decision.NONE;
        if (adapt && gazed != Decision.NONE) {
            learnIfConfident(gazed);
        }
        tracker.follow(gazed);
        guardLooks(gazed);
        decision.setSideLight(sideLight());
        return true;
    }

    @Override
    public void restart() {
        signal.restart();
        for (int onset = 0; onset < Onsets.COUNT; onset++) {
            evidence.clear(onset);
        }
        detector.restart();
    }

    @Override
    public long updates() {
        return adaptation.updates();
    }

    @Override
    public Model snapshot() {
        return adaptation.snapshot();
    }

    @Override
    public boolean resume(Model snapshot) {
        boolean resumed = adaptation.resume(snapshot);
        setAllCentres();
        return resumed;
    }

    /** The first target that has a line of its own on which a response stands. */
    private int sideLight() {
        for (int line = 0; line < lines.size(); line++) {
            if (evidence.line(line).standing().hasLasted()) {
                return lines.targetOf(line);
            }
        }
        return Decision.NONE;
    }

    private void setAllCentres() {
        for (int line = 0; line < centres.length; line++) {
            adaptation.centre(line, centres[line]);
            evidence.line(line).setCentre(centres[line], activeChannels, work, eigen);
        }
    }

    /** At most one eigendecomposition a step, so that no step takes much longer than the others. */
    private void updateOneCentre() {
        if (signal.activeChannels() != activeChannels) {
            activeChannels = signal.activeChannels();
            Arrays.fill(outdated, true);
        }
        for (int tried = 0; tried < centres.length; tried++) {
            if (outdated[turn]) {
                outdated[turn] = false;
                evidence.line(turn).setCentre(centres[turn], activeChannels, work, eigen);
                return;
            }
            turn = (turn + 1) % centres.length;
            if (adaptation.hasMoved(turn)) {
                outdated[turn] = true;
                adaptation.centre(turn, centres[turn]);
                return;
            }
        }
    }

    /**
     * A faint response wavers and leaks into the decoys. If it were learnt as a rhythm, the decoder would grow deafer the
     * longer the person tried. Unlike a rhythm, it shows on several lines.
     */
    private void guardLooks(int gazed) {
        int onset = onsets.aged(ResponsePrior.CENTRE_STEPS);
        for (int target = 0; onset != Onsets.NONE && target < lines.targets(); target++) {
            boolean faint = evidence.ratio(target, onset) > params.faintLookRatio()
                    && evidence.ratioWithoutBestLine(target, onset) > params.faintLookRatio() / 2;
            for (int line : lines.of(target)) {
                if (faint) {
                    signal.noteResponse(line);
                }
                if (target == gazed) {
                    evidence.line(line).standing().noteGaze();
                }
            }
        }
    }

    private void learnIfConfident(int target) {
        int onset = onsets.aged(ResponsePrior.CENTRE_STEPS);
        if (onset == Onsets.NONE || detector.score(target) < params.adaptationScore()) {
            return;
        }
        int tuning = evidence.bestTuning(target, onset);
        // A lone line may be a rhythm or interference, and is never learnt.
        if (evidence.ratioWithoutBestLine(target, onset) <= 0) {
            return;
        }
        for (int line : lines.of(target)) {
            double weight = evidence.line(line).weight(onset);
            if (weight > ResponsePrior.CENTRE_STEPS / 2.0) {
                evidence.line(line).sum(tuning, onset, sum);
                adaptation.learn(line, sum, weight, activeChannels);
            }
        }
    }
}
