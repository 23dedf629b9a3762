package org.occipi.edge.calibration;

import org.occipi.edge.config.Section;

/**
 * The {@code recording} section. It is off by default, because EEG is personal data.
 *
 * @param quotaBytes the most that all continuous recordings may take together
 */
public record RecordingConfig(boolean enabled, long quotaBytes) {
    public static RecordingConfig read(Section section) {
        section.allow("enabled", "quota_mb");
        return new RecordingConfig(
                section.flag("enabled", false), section.integer("quota_mb", 1000, 1, 1_000_000) * 1_000_000L);
    }
}
