package org.occipi.edge.training;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.model.Model;

/**
 * Fits one decoder's models for fixed electrodes and targets. Each recording is read once, into a small summary, and
 * any number of models are then fitted from summaries. Several threads may call any method at once.
 *
 * @param <S> what the trainer keeps of a recording
 */
public interface Trainer<S> {
    /**
     * Reads a recording that has the trainer's electrodes in the trainer's order, at any rate and in any unit. It may
     * lack some targets, and trials of other targets are ignored.
     */
    S summarise(LabelledRecording recording);

    /**
     * A model for someone who has not calibrated.
     *
     * @param people the summaries of each person's recordings
     */
    Model fitGeneric(List<List<S>> people);

    /**
     * One person's model.
     *
     * @param generic what to transfer from, made by {@link #fitGeneric}; null for the decoder's own default
     * @throws org.occipi.hal.BadInputException if the summaries hold too little usable signal
     */
    Model fit(List<S> own, @Nullable Model generic);

    /** Summarises on all cores, keeping the order. */
    default List<S> summariseAll(List<LabelledRecording> recordings) {
        return recordings.parallelStream().map(this::summarise).toList();
    }

    /** One person's model, straight from their recordings. */
    default Model train(List<LabelledRecording> own) {
        return fit(summariseAll(own), null);
    }
}
