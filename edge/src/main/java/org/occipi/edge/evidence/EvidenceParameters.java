package org.occipi.edge.evidence;

import org.occipi.edge.decode.internal.Parameters;
import org.occipi.edge.decode.internal.Parameters.Default;

/**
 * The decoder's tuned numbers. A step is 0.125 s, a ratio or score is in nats, and a power is relative to the noise.
 * docs/decoders.md says what each rule is for.
 */
record EvidenceParameters(
        // ---- Noise
        // How fast the line itself is followed and left out of the noise: about 0.3 Hz to either side.
        @Default(0.2) double notchRate,
        // The long memory of the noise.
        @Default(480) int slowSteps,
        // The short one, and that of bursts.
        @Default(16) int fastSteps,
        // The short memory's share of the estimate.
        @Default(0.35) double fastShare,
        // A step is loud from twice the usual power, and from more below this many channels, where power varies more.
        @Default(8) double loudChannels,
        // Loud steps are left out of the noise, as a passing burst, until they have gone on for this long.
        @Default(24) int loudSteps,
        // Below this power the long memory is out of date.
        @Default(0.3) double stalePower,
        // Beyond this power a burst is clipped, and lasting noise is learnt from scratch.
        @Default(1000) double hugePower,
        // A burst seldom ends at once: this share of a step's loudness comes from the step before.
        @Default(0.35) double carryOver,
        // A step's noise follows Student's t, with a scale worth so many samples. More weighs all steps alike.
        @Default(3) double studentSamples,
        // A direction is turned down where bursts have this many times the power of their quiet directions.
        @Default(2) double burstPower,
        // A channel that is back is left out for this long, until its noise is known again.
        @Default(40) int relearnSteps,

        // ---- The person's own rhythms, in windows that follow each other by half a second
        // The decoys' memory.
        @Default(160) double decoyWindows,
        // It starts from white noise, with the weight of so many windows.
        @Default(20) double decoyPriorWindows,
        // The directions that may be shrunk. Further ones are mostly the estimate's own noise.
        @Default(3) int decoyComponents,
        // The decoys have up to this power without any rhythm, since the whitening is only an estimate.
        @Default(1.1) double decoyUsualPower,
        // A rhythm peaks between the decoys and comes in bursts, so the line's power is theirs to this exponent.
        @Default(3) double decoyExponent,
        // A decoy that holds this share of the band's microvolts has a tone on it.
        @Default(0.5) double toneShare,
        // Another line this near shows at the decoys when its target is looked at.
        @Default(1.2) double decoyReachHz,
        // The last 2 s are probably a look from this ratio on, if half of that lies beside the best line.
        @Default(1) double faintLookRatio,
        // In judging how steady a line has been, the usual noise counts for so many stretches.
        @Default(8) double steadyStretches,

        // ---- A standing response, in windows that follow each other by a second
        // Levels are evenly spaced below this energy of a window, and logarithmically above it.
        @Default(2) double levelEnergy,
        // The natural logarithm of the ratio between two high levels.
        @Default(0.25) double levelSpacing,
        // So many levels are beyond noise: a window that far above the level may be a look.
        @Default(3) double plainLevels,
        // How far behind the best a level may fall. More learns later.
        @Default(130) double levelInertia,
        // How much a window that holds a selected gaze speaks for a higher level.
        @Default(0.25) double levelGazeWeight,
        // Only what exceeds this many times the level counts as evidence.
        @Default(2.5) double levelMargin,
        // The light is named to the carer when a plain level has stood for this long.
        @Default(90) int namedAfterS,
        // Such a level is then learnt again sooner, for about this long after it was last seen.
        @Default(172_800) double levelMemoryS,

        // ---- The expected response
        // A line's power levels off towards this. Strong gazes are found anyway, and expecting them misses faint ones.
        @Default(0.25) double maxStrength,
        // Even a line that showed nothing in calibration is expected to have this much.
        @Default(0.07) double minStrength,
        // The share that may come from any direction: no cap sits the same way twice.
        @Default(0.2) double isotropicShare,
        // How much of a pattern is believed at a frequency that the model has not seen.
        @Default(0.6) double otherFrequencyTrust,
        // How much one target's harmonic teaches about the same harmonic of another.
        @Default(0.1) double sameHarmonicWeight,
        // How far the slow and the fast tuning lie from the middle one, as a share of the frequency.
        @Default(0.0018) double tuningSpacing,
        // The share of that by which a gaze moves its light's tuning, and the share of that again for the others.
        @Default(0.5) double tuningRate,
        // It must reach this ratio, so that a false selection teaches nothing.
        @Default(6) double tuningRatio,

        // ---- Selection
        // By how much a target must beat a rival that is itself well above the threshold.
        @Default(0.5) double lead,
        // A target at twice another's frequency need only have this share of the other's ratio,
        @Default(0.8) double harmonicShare,
        // and this much more.
        @Default(2) double harmonicLead,
        // The likeliest onset must be at least this old.
        @Default(14) int minGazeSteps,
        // The newest steps, this many or up to three more,
        @Default(5) int recentSteps,
        // must reach this ratio alone.
        @Default(0.3) double recentRatio,
        // A target that has shown for so long without a break is neither selected nor a rival.
        @Default(160) int interferenceSteps,
        // From this ratio on, a line at rest is far more often high than Gaussian noise would be.
        @Default(4) double tailRatio,
        // Clarity leaves out this share of what a line has beyond that.
        @Default(0.5) double tailDiscount,

        // ---- The end of a gaze
        // The chance of looking away in one step.
        @Default(0.04) double leavePerStep,
        // The chance that a response goes on with a new amplitude and phase.
        @Default(0.1) double renewPerOnset,
        // A gaze lasts while it is more likely than not, but supports a motion, or comes back, only at these odds.
        @Default(0.75) double supportLogOdds,
        // Its target may be selected again after so many steps of not lasting, or three times as many
        @Default(12) int releaseSteps,
        // if the odds are still above these
        @Default(-3) double releaseLogOdds,
        // and its score never reached this.
        @Default(20) double clearScore,

        // ---- Calibration
        // A person's own mean starts from so many seconds of the generic centre.
        @Default(1) double calibrationPriorS,
        // How far a centre goes towards that mean,
        @Default(0.85) double calibrationShare,
        // if the person shows at least this share of the generic response.
        @Default(0.33) double calibrationResponse,
        // With this much steady gaze at a target, it goes half as far.
        @Default(15) double calibrationS,

        // ---- Adaptation, in windows of 2 s of clear gaze
        // A gaze is learnt from when it has this score, which is far beyond what rest reaches.
        @Default(10) double adaptationScore,
        // How far a centre goes towards the running mean.
        @Default(0.45) double adaptationShare,
        // That mean's memory.
        @Default(120) double adaptationWindows,
        // It starts from the model's centre, with the weight of so many windows,
        @Default(3) double genericWindows,
        // or so many if the model is the person's own.
        @Default(15) double personalWindows,
        // No window counts for more than this many times the power of the model's centre.
        @Default(8) double adaptationMaxPower,
        // The share of the model's centre in every window, which keeps the mean away from singular matrices.
        @Default(0.1) double adaptationAnchor) {

    /** The defaults, but for those that the JVM was given as {@code -Doccipi.evidence.NAME=VALUE}. */
    static EvidenceParameters current() {
        return Parameters.of(EvidenceParameters.class, "occipi.evidence.", System.getProperties());
    }
}
