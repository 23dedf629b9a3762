package org.occipi.tools.setup;

import java.util.List;
import java.util.Locale;
import org.occipi.edge.stimulus.StimulusConfig;
import org.occipi.edge.voice.internal.Language;
import org.occipi.tools.doctor.PersonCheck;

/** How the person works the box and hears it. The user of an older box has habits, which change only on a yes. */
final class PersonStep {
    private static final String ASLEEP = "stimulus.asleep";
    private static final String MENU_LAYOUT = "control.menu_layout";

    private final SetupContext box;
    private final Terminal terminal;
    private final boolean hadMenus;

    /** Make it before the other steps have changed the settings. */
    PersonStep(SetupContext box) {
        this.box = box;
        terminal = box.terminal;
        hadMenus = !box.settings.map("control.menus").isEmpty();
    }

    void run() {
        offerTwoLooks();
        chooseSleep();
        chooseMenuLayout();
        askLanguage();
        askVoice();
    }

    private void offerTwoLooks() {
        if (box.settings.get("control.two_looks").isEmpty()) {
            terminal.say(
                    "Two clear looks can work a switch even while Occipi sleeps. Tell the person: looking at the lights in turn to wake it would then work what is on the first.");
            box.set("control.two_looks", terminal.confirm("Switch with two looks?", false));
        }
    }

    private void chooseSleep() {
        StimulusConfig stimulus = box.config().stimulus();
        boolean sleeps = box.settings.root().section("control").flag("confirm", true);
        if (!stimulus.drivesLights()
                || stimulus.flashes()
                || !sleeps
                || box.settings.get(ASLEEP).isPresent()) {
            return;
        }
        terminal.say(
                "While Occipi sleeps, " + (box.isFirstRun ? "only one light flickers" : "it can flicker only one light")
                        + ". A look at that one lights the others.");
        if (box.isFirstRun || terminal.confirm("Sleep with one light?", false)) {
            box.set(ASLEEP, "one");
        }
    }

    private void chooseMenuLayout() {
        boolean hasMenus = !box.settings.map("control.menus").isEmpty();
        if (box.settings.get(MENU_LAYOUT).isPresent() || !(hasMenus || box.isFirstRun)) {
            return;
        }
        boolean hasScreen = box.config().stimulus().driver() == StimulusConfig.Driver.SCREEN
                || terminal.confirm("Can the person read a screen beside the lights, such as a tablet?", false);
        if (!hasScreen) {
            terminal.say("A menu then steps from item to item, which can be followed by ear.");
        } else if (!hadMenus
                || terminal.confirm(
                        "Menus can take fewer looks, but the lights then work differently in"
                                + " them. Let Occipi choose the kind of menu that suits the person?",
                        false)) {
            box.set(MENU_LAYOUT, "auto");
        }
    }

    private void askLanguage() {
        List<Language> languages = List.of(Language.values());
        List<String> names = languages.stream()
                .map(language -> Locale.forLanguageTag(language.code()).getDisplayLanguage(Locale.ENGLISH))
                .toList();
        int present = languages.indexOf(box.settings.root().choice("language", Language.EN));
        int chosen = terminal.choose("Which language does the person hear and read?", names, present);
        if (chosen != present) {
            box.set("language", languages.get(chosen).code());
        }
    }

    private void askVoice() {
        boolean present = box.settings.root().flag("voice", false);
        boolean wanted = terminal.confirm("Shall Occipi speak, through a loudspeaker on this computer?", present);
        if (wanted != present) {
            box.set("voice", wanted);
        }
        if (wanted) {
            PersonCheck.local().voiceProblem().ifPresent(box::leaveOpen);
        }
    }
}
