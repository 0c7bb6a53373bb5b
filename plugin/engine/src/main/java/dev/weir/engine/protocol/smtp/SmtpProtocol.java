package dev.weir.engine.protocol.smtp;

import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.PlainTransaction;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Row.Shape;
import dev.weir.engine.app.Sides;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.file.FileRows;
import java.util.ArrayList;
import java.util.List;

/** The Simple Mail Transfer Protocol (RFC 5321). */
public final class SmtpProtocol implements Protocol {
    @Override
    public String name() {
        return "smtp";
    }

    @Override
    public List<String> stageNames(Direction direction) {
        return Mail.stages(direction);
    }

    @Override
    public void declare(Declarations rows) {
        rows.at(Sides.REQUEST, 0)
                .buffer("smtp.helo", "the name given with HELO or EHLO", (transaction, direction, index, out) -> {
                    ByteBuilder greeting = ((Mail) transaction).greeting;
                    return greeting.length() > 0 && out.set(greeting);
                })
                .buffer("smtp.mail_from", "the envelope's sender", PlainTransaction.reader(MailPart.MAIL_FROM))
                .buffer("smtp.rcpt_to", "each recipient", Shape.LIST, PlainTransaction.reader(MailPart.RCPT_TO));
        Declarations content = rows.at(Sides.REQUEST, Mail.DATA);
        for (MailPart header : List.of(
                MailPart.FROM,
                MailPart.TO,
                MailPart.CC,
                MailPart.SUBJECT,
                MailPart.DATE,
                MailPart.MESSAGE_ID,
                MailPart.X_MAILER)) {
            content.buffer("email.".concat(header.member), "a header of the mail", PlainTransaction.reader(header));
        }
        content.buffer("email.received", "each Received header", Shape.LIST, PlainTransaction.reader(MailPart.RECEIVED))
                .buffer("email.url", "each URL in the mail's text", Shape.LIST, PlainTransaction.reader(MailPart.URL));
        FileRows.declare(content);
        List<String> events = new ArrayList<>();
        for (SmtpEvent event : SmtpEvent.values()) {
            events.add(event.label);
        }
        rows.events(events).frames(streamFrame(), SmtpParser.COMMAND_FRAME, SmtpParser.REPLY_FRAME, DataReader.FRAME);
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return new SmtpHandler(settings, counters);
    }
}
