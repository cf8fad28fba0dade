package dev.quell.preview.export;

import dev.quell.engine.Settings;
import dev.quell.media.model.ReadOptions;
import java.nio.file.Path;

/**
 * One file to make. It keeps the settings that it was queued with.
 *
 * @param overwrite whether the user has agreed to replace the target
 */
public record ExportRequest(
    ExportSource source,
    ReadOptions reading,
    Settings settings,
    ExportEncoding encoding,
    Path target,
    boolean overwrite) {}
