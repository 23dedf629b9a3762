package org.occipi.edge.quality;

import org.occipi.edge.decode.internal.Parameters;
import org.occipi.edge.decode.internal.Parameters.Default;

/**
 * The front end's tuned numbers. A block is 0.2 s. A power is that of the second difference, which shows muscle and
 * contact noise but hardly alpha, unless it says otherwise. docs/decoders.md says what each rule is for.
 */
record QualityParameters(
        // ---- Samples
        // Lost frames are filled in for this long. Each real frame earns one back, so nothing lives on filling.
        @Default(0.2) double maxFilledS,
        // A jump of so many of a channel's usual steps is cut out.
        @Default(25) double jumpSteps,
        // The usual step rises by at most this factor in a block,
        @Default(2) double usualStepRise,
        // and falls slowly, so that the next burst of muscle is not cut up.
        @Default(0.9) double usualStepFall,
        // An electrode that stands still for this long is flat or railed.
        @Default(0.1) double stuckS,
        // It takes so many blocks to judge a signal: to set an electrode aside, and after a start or a gap.
        @Default(4) int settlingBlocks,

        // ---- Electrodes
        // One is taken back after so many blocks without its fault.
        @Default(10) int returnBlocks,
        // It is noisy from this many times the typical electrode's power.
        @Default(60) double noisyPower,
        // It is flat below this share of that, if it is white noise.
        @Default(0.0025) double flatPower,
        // White is this power over that of the signal itself: 6 for an amplifier's own noise, and far less for EEG.
        @Default(2) double whiteRatio,
        // Two are bridged if they differ by this share of what pairs usually do, and of their power at 15 to 30 Hz.
        @Default(0.05) double bridgedShare,
        // Their difference must also have less than this share of their power.
        @Default(0.01) double bridgedPower,

        // ---- Artifacts
        // An artifact is as far from the mean covariance as this many times the power in every direction,
        @Default(30) double artifactPower,
        // or is a slow swing that gives the signal itself this many times its usual power.
        @Default(100) double swingPower,
        // The memory of that mean.
        @Default(100) int potatoBlocks,
        // Keeps it regular under an average reference, or with more electrodes than samples.
        @Default(0.05) double potatoShrinkage,
        // After so many blocks of artifacts the signal is called bad.
        @Default(25) int badBlocks,
        // After so many they are the new normal,
        @Default(50) int relearnBlocks,
        // or after so many
        @Default(300) int hugeRelearnBlocks,
        // if they have this many times the power.
        @Default(1000) double hugePower,

        // ---- Mains
        // It takes so many blocks to tell whether there is hum, and to lock on to it.
        @Default(20) int mainsBlocks,
        // Hum is found when the t statistic of its steady phase passes this,
        @Default(4.5) double mainsFoundT,
        // and has gone when that stays below this
        @Default(1) double mainsGoneT,
        // for so many blocks.
        @Default(150) int mainsGoneBlocks,
        // How far off it may be: enough for a clock 1 % off, and too little for a response at 51 Hz.
        @Default(0.7) double mainsOffsetHz,
        // The width of the notch.
        @Default(1) double notchWidthHz,
        // The share of its error in frequency that the oscillator makes up in a block.
        @Default(0.2) double lockGain,
        // The memory for a harmonic that folds into the EEG's band and could be a response,
        @Default(20) double weakFoldMemoryS,
        // and for one that is too strong for that.
        @Default(1) double strongFoldMemoryS) {

    /** The defaults, but for those that the JVM was given as {@code -Doccipi.quality.NAME=VALUE}. */
    static QualityParameters current() {
        return Parameters.of(QualityParameters.class, "occipi.quality.", System.getProperties());
    }
}
