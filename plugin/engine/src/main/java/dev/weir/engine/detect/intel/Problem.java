package dev.weir.engine.detect.intel;

/**
 * A fault in a data file or a setting, which was passed over.
 *
 * @param place a file with its line, or where a setting was made
 */
public record Problem(String place, String cause) {}
