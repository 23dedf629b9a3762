package org.occipi.edge.calibration.internal.profile;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.evidence.EvidenceDecoder;
import org.occipi.edge.model.Model;
import org.occipi.edge.model.ModelFile;
import org.occipi.edge.model.internal.LightTuning;
import org.occipi.edge.service.LiveDecoding;
import org.occipi.edge.storage.internal.NumberedFiles;
import org.occipi.edge.storage.internal.PrivateFolder;
import org.occipi.edge.training.internal.LightResponse;
import org.occipi.hal.BadInputException;
import org.occipi.hal.io.AtomicFile;
import org.occipi.hal.io.FileProblems;
import org.occipi.hal.io.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The people who use this box, each with models and calibration recordings under the state folder, and which of them
 * is being decoded. One thread at a time may change it, and does disk I/O; any thread may read the summary.
 */
public final class ProfileStore {
    private static final Logger LOG = LoggerFactory.getLogger(ProfileStore.class);
    private static final int VERSION = 1;
    private static final int MAX_PROFILES = 32;
    private static final int MAX_NAME_FILE_BYTES = 4096;
    private static final String NAME_FILE = "profile.json";

    /**
     * Who is decoded, and how.
     *
     * @param model generic, configured or calibrated
     * @param flickerHz what the lights must flicker at for that model
     * @param responses how well the person answers each light; empty if that is not known
     */
    public record Summary(
            String profile,
            List<String> profiles,
            String model,
            boolean restorable,
            List<Double> flickerHz,
            List<LightResponse> responses) {}

    private final Path root;
    private final String kind;
    private final @Nullable Model configured;
    private final LiveDecoding live;
    private ProfileName active = ProfileName.DEFAULT;
    private ModelHistory.Entry inUse;
    private volatile Summary summary;
    private volatile boolean passedOver;

    private ProfileStore(Path stateDir, @Nullable Model configured, String kind, LiveDecoding live) {
        this.root = stateDir.toAbsolutePath().resolve("profiles");
        this.kind = kind;
        this.configured = configured;
        this.live = live;
        // An unsuitable configured model is refused even when a calibration would hide it.
        inUse = configured == null ? history(active).start() : history(active).useStart(live);
        summary = summarise();
    }

    /**
     * Makes the pipeline decode with the last active person's newest sound model. Writes nothing.
     *
     * @param configured what the profile "default" starts from, and everyone else if no generic model is built in
     * @param kind names the family of models; those of different families are stored apart
     * @throws BadInputException if the starting model does not suit the electrodes or frequencies
     */
    public static ProfileStore open(Path stateDir, @Nullable Model configured, String kind, LiveDecoding live) {
        ProfileStore profiles = new ProfileStore(stateDir, configured, kind, live);
        try {
            profiles.activate(readName(profiles.activeFile()).orElse(ProfileName.DEFAULT));
        } catch (IOException e) {
            LOG.warn("Cannot read the stored models, so none is used: {}", FileProblems.explain(e));
            profiles.history(ProfileName.DEFAULT).useStart(live);
            profiles.passedOver = true;
        }
        return profiles;
    }

    public Summary summary() {
        return summary;
    }

    /** Says so if the person's own newest model is not the one in use. Any thread. */
    public Optional<String> problem() {
        return Optional.of(summary.model())
                .filter(model -> passedOver)
                .map(model -> "This person's calibration is damaged or cannot be read, so "
                        + (model.equals("calibrated") ? "an earlier one" : "the " + model + " model")
                        + " is in use, and looks may take longer. Calibrate again, or restore a backup.");
    }

    public @Nullable Model model() {
        return inUse.model();
    }

    /** What the model in use had learnt when that was last saved. */
    public @Nullable Model adaptation() {
        try {
            return ModelFile.read(inUse.adaptationFile());
        } catch (BadInputException absentOrDamaged) {
            return null;
        }
    }

    /** Where the active person's calibration recordings go. */
    public NumberedFiles recordings() throws IOException {
        return new NumberedFiles(create(active), ".edf");
    }

    public void adopt(Model model, List<LightResponse> responses) throws IOException {
        create(active);
        inUse = history(active).adopt(live, model, responses, inUse);
        summary = summarise();
    }

    /** Notes how the person answers the lights under the model in use. */
    public void noteResponses(List<LightResponse> responses) throws IOException {
        if (!responses.isEmpty()) {
            create(active);
            ResponsesFile.write(inUse.responsesFile(), responses);
            summary = summarise();
        }
    }

    /** Goes back to the newest model for the configured frequencies. */
    public void resetFrequencies() throws IOException {
        if (summary.flickerHz().equals(live.frequenciesHz())) {
            throw new BadInputException("The lights are at their configured frequencies already.");
        }
        inUse = history(active).undoRetuning(live);
        summary = summarise();
    }

    public void restore() throws IOException {
        Path file = inUse.file();
        if (file == null) {
            throw new BadInputException("There is no earlier model to restore.");
        }
        inUse = history(active).undo(live, file);
        summary = summarise();
    }

    public void resetAdaptation() throws IOException {
        history(active).resetAdaptation(live, inUse);
    }

    /** Switches to a person, now and after a restart or not at all; returns whether they are new here. */
    public boolean select(ProfileName typed) throws IOException {
        List<ProfileName> known = names();
        Optional<ProfileName> found = find(typed, known);
        if (found.isEmpty() && known.size() >= MAX_PROFILES) {
            throw new BadInputException("This box holds " + MAX_PROFILES + " profiles, its limit. Delete one first.");
        }
        ProfileName name = found.orElse(typed);
        ProfileName before = active;
        boolean hadFolder = Files.exists(root.resolve(name.folder()));
        try {
            create(name);
            activate(name);
            writeName(activeFile(), name);
        } catch (IOException | RuntimeException e) {
            if (!active.equals(before)) {
                activate(before);
            }
            if (!hadFolder && !name.equals(active) && Files.exists(root.resolve(name.folder()))) {
                delete(name);
            }
            throw e;
        }
        return found.isEmpty();
    }

    /** Deletes a person's models and calibration recordings. */
    public void delete(ProfileName name) throws IOException {
        Path folder = root.resolve(name.folder());
        if (name.folder().equals(active.folder())) {
            throw new BadInputException("The profile in use cannot be deleted. Switch to another one first.");
        }
        if (!Files.isDirectory(folder)) {
            throw new BadInputException("Nothing is stored for '" + name.text() + "'.");
        }
        PrivateFolder.delete(folder);
        summary = summarise();
    }

    private void activate(ProfileName name) throws IOException {
        inUse = history(name).useNewest(live, null);
        active = name;
        summary = summarise();
        LOG.info("Profile '{}', with the {} model.", name.text(), summary.model());
        if (inUse.file() == null && hasModelsOfAnotherSetUp(name)) {
            LOG.warn("This profile's calibration was made with other electrodes, frequencies or decoder settings."
                    + " Calibrate again, or change the configuration back.");
        }
    }

    /** Only for a hint in the log, so a folder that cannot be listed must not fail a switch that has happened. */
    private boolean hasModelsOfAnotherSetUp(ProfileName name) {
        Path own = modelFolder(name);
        try {
            for (Path folder : foldersIn(root.resolve(name.folder()))) {
                if (!folder.equals(own)
                        && !new NumberedFiles(folder, ".model").newestFirst().isEmpty()) {
                    return true;
                }
            }
        } catch (IOException e) {
            LOG.debug("Another set-up's models cannot be listed", e);
        }
        return false;
    }

    private ModelHistory history(ProfileName name) {
        return new ModelHistory(modelFolder(name), startingModel(name));
    }

    /** Each set-up has its own, so a change of configuration never meets a model that does not suit it. */
    private Path modelFolder(ProfileName name) {
        String setUp = Fingerprint.ofSetUp(live.format().channels(), live.frequenciesHz(), startingModel(name));
        return root.resolve(name.folder()).resolve(kind + "-" + setUp);
    }

    private @Nullable Model startingModel(ProfileName name) {
        boolean startsGeneric = !name.folder().equals(ProfileName.DEFAULT.folder())
                && configured != null
                && configured.kind().equals(EvidenceDecoder.KIND);
        return startsGeneric ? null : configured;
    }

    private Summary summarise() {
        passedOver = inUse.standsIn();
        boolean calibrated = inUse.file() != null;
        String start = inUse.model() == null ? "generic" : "configured";
        return new Summary(
                active.text(),
                names().stream().map(ProfileName::text).toList(),
                calibrated ? "calibrated" : start,
                calibrated,
                LightTuning.flickerHz(inUse.model(), live.frequenciesHz()),
                ResponsesFile.read(inUse.responsesFile(), live.frequenciesHz()));
    }

    private List<ProfileName> names() {
        Map<String, ProfileName> byFolder = new TreeMap<>();
        try {
            for (Path folder : foldersIn(root)) {
                readName(folder.resolve(NAME_FILE))
                        .filter(name -> folder.endsWith(name.folder()))
                        .ifPresent(name -> byFolder.put(name.folder(), name));
            }
        } catch (IOException e) {
            LOG.warn("Cannot list the profiles: {}", FileProblems.explain(e));
        }
        byFolder.putIfAbsent(active.folder(), active);
        byFolder.putIfAbsent(ProfileName.DEFAULT.folder(), ProfileName.DEFAULT);
        return List.copyOf(byFolder.values());
    }

    private Path create(ProfileName name) throws IOException {
        PrivateFolder.create(root);
        Path folder = root.resolve(name.folder());
        PrivateFolder.create(folder);
        if (readName(folder.resolve(NAME_FILE)).isEmpty()) {
            writeName(folder.resolve(NAME_FILE), name);
        }
        return folder;
    }

    private Path activeFile() {
        return root.resolve("active.json");
    }

    private static Optional<ProfileName> find(ProfileName name, List<ProfileName> known) {
        return known.stream()
                .filter(other -> other.folder().equals(name.folder()))
                .findFirst();
    }

    private static List<Path> foldersIn(Path parent) throws IOException {
        if (!Files.isDirectory(parent)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(parent)) {
            return entries.filter(Files::isDirectory).toList();
        }
    }

    private static void writeName(Path file, ProfileName name) throws IOException {
        String json = Json.write(Json.object("version", VERSION, "name", name.text()));
        AtomicFile.write(file, (json + "\n").getBytes(StandardCharsets.UTF_8));
    }

    private static Optional<ProfileName> readName(Path file) {
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        try {
            Map<String, Object> json =
                    Json.readObject(file, MAX_NAME_FILE_BYTES).orElse(Map.of());
            if (Objects.equals(json.get("version"), VERSION) && json.get("name") instanceof String name) {
                return Optional.of(ProfileName.parse(name));
            }
            LOG.warn("{} is damaged or from a newer Occipi. Choose the profile again to rewrite it.", file);
        } catch (IOException | BadInputException e) {
            LOG.warn("Cannot read {}: {}", file, e.getMessage());
        }
        return Optional.empty();
    }
}
