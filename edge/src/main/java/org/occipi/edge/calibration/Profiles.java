package org.occipi.edge.calibration;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.calibration.internal.profile.ProfileStore;
import org.occipi.edge.model.Model;
import org.occipi.edge.service.LiveDecoding;

/** The stored profiles of a box, as {@link Calibration} takes them. */
public final class Profiles {
    private final ProfileStore store;

    private Profiles(ProfileStore store) {
        this.store = store;
    }

    /** See {@link ProfileStore#open}. */
    public static Profiles open(Path stateDir, @Nullable Model configured, String kind, LiveDecoding live) {
        return new Profiles(ProfileStore.open(stateDir, configured, kind, live));
    }

    /** What is wrong with the stored model of the person who is decoded. Any thread may ask. */
    public Optional<String> problem() {
        return store.problem();
    }

    ProfileStore store() {
        return store;
    }
}
