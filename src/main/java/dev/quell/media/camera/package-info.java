/** Lists cameras and picks a mode, with a driver for each system. Start at {@code CameraSource}. */
@NullMarked
package dev.quell.media.camera;

import org.jspecify.annotations.NullMarked;
