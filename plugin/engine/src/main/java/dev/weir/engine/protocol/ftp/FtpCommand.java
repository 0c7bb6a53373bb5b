package dev.weir.engine.protocol.ftp;

import dev.weir.engine.base.Bytes;
import org.jspecify.annotations.Nullable;

/** The commands that open a transaction. A line is the first command that it starts with. */
enum FtpCommand {
    PORT,
    EPRT,
    PASV,
    EPSV,
    RETR,
    STOR,
    STOU,
    APPE,
    LIST,
    NLST,
    MLSD,
    ABOR,
    ACCT,
    ALLO,
    CDUP,
    CHMOD,
    CWD,
    DELE,
    HELP,
    IDLE,
    MAIL,
    MDTM,
    MKD,
    MLFL,
    MODE,
    MRCP,
    MRSQ,
    MSAM,
    MSND,
    MSOM,
    NOOP,
    PASS,
    PWD,
    QUIT,
    REIN,
    REST,
    RMD,
    RNFR,
    RNTO,
    SITE,
    SIZE,
    SMNT,
    STAT,
    STRU,
    SYST,
    TYPE,
    UMASK,
    USER;

    private static final FtpCommand[] ALL = values();

    static @Nullable FtpCommand startOf(byte[] data, int from, int to) {
        for (FtpCommand command : ALL) {
            if (Bytes.startsWithIgnoreCase(data, from, to, command.name())) {
                return command;
            }
        }
        return null;
    }

    boolean isActive() {
        return this == PORT || this == EPRT;
    }

    boolean isPassive() {
        return this == PASV || this == EPSV;
    }

    boolean uploads() {
        return this == STOR || this == STOU || this == APPE;
    }

    boolean lists() {
        return this == LIST || this == NLST || this == MLSD;
    }

    boolean transfers() {
        return this == RETR || uploads() || lists();
    }
}
