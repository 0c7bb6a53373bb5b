package dev.weir.ids.suricata;

import dev.weir.model.Step;

/** A step that later options may still change. */
interface PendingStep {
    Step build();

    /** A step that is complete as it stands. */
    record Ready(Step build) implements PendingStep {}

    /** A base64 decoding, whose inner steps follow {@code base64_data}. */
    record Base64(int offset, int length, boolean relative, InspectionDraft data) implements PendingStep {
        @Override
        public Step build() {
            return new Step.DecodeBase64(offset, length, relative, data.buildSteps());
        }
    }
}
