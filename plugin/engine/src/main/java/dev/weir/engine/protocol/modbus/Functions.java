package dev.weir.engine.protocol.modbus;

import dev.weir.engine.app.CodeTable;
import java.util.ArrayList;
import java.util.List;

/** What the Modbus specification says of each function code. */
final class Functions {
    static final int READ = 1;
    static final int WRITE = 1 << 1;
    static final int DISCRETES = 1 << 2;
    static final int COILS = 1 << 3;
    static final int INPUT = 1 << 4;
    static final int HOLDING = 1 << 5;
    static final int SINGLE = 1 << 6;
    static final int MULTIPLE = 1 << 7;

    static final int DIAGNOSTIC = 8;
    static final int MASK_WRITE = 22;
    static final int READ_WRITE = 23;
    static final int ENCAPSULATED = 43;

    static final CodeTable NAMES = new CodeTable("1=RdCoils RdDiscreteInputs RdHoldRegs RdInputRegs WrSingleCoil"
            + " WrSingleReg RdExcStatus Diagnostic Program484 Poll484 GetCommEventCtr GetCommEventLog ProgramController"
            + " PollController WrMultCoils WrMultRegs ReportServerID Program884 ResetCommLink RdFileRec WrFileRec"
            + " MaskWrReg RdWrMultRegs RdFIFOQueue 43=MEI");
    static final CodeTable DIAGNOSTICS = new CodeTable("RetQueryData RestartCommOpt RetDiagReg ChangeInputDelimiter"
            + " ForceListenOnlyMode 10=ClearCtrDiagReg RetBusMsgCount RetBusCommErrCount RetBusExcErrCount"
            + " RetServerMsgCount RetServerNoRespCount RetServerNAKCount RetServerBusyCount RetBusCharOverrunCount"
            + " 20=ClearOverrunCounterFlag");
    static final CodeTable EXCEPTIONS = new CodeTable(
            "1=IllegalFunction IllegalDataAddr IllegalDataValue"
                    + " ServerDeviceFail Ack ServerDeviceBusy NegAck MemParityErr 10=GatewayPathUnavailable GatewayTargetFailToResp");
    static final CodeTable INTERFACES = new CodeTable("13=CANOpenGenRefReqResp RdDevId");

    private static final List<String> ACCESS_NAMES =
            List.of("READ", "WRITE", "DISCRETES", "COILS", "INPUT", "HOLDING", "SINGLE", "MULTIPLE");
    private static final int FIRST_EXCEPTION = 128;

    /** By their names in records. */
    enum Category {
        NONE,
        PUBLIC_ASSIGNED,
        PUBLIC_UNASSIGNED,
        USER_DEFINED,
        RESERVED
    }

    private Functions() {}

    static int access(int function) {
        return switch (function) {
            case 1 -> READ | COILS;
            case 2 -> READ | DISCRETES;
            case 3 -> READ | HOLDING;
            case 4 -> READ | INPUT;
            case 5 -> WRITE | COILS | SINGLE;
            case 6 -> WRITE | HOLDING | SINGLE;
            case 15 -> WRITE | COILS | MULTIPLE;
            case 16 -> WRITE | HOLDING | MULTIPLE;
            case MASK_WRITE -> WRITE | HOLDING;
            case READ_WRITE -> READ | WRITE | HOLDING | MULTIPLE;
            default -> 0;
        };
    }

    static String describeAccess(int access) {
        List<String> names = new ArrayList<>();
        for (int bit = 0; bit < ACCESS_NAMES.size(); bit++) {
            if ((access >> bit & 1) != 0) {
                names.add(ACCESS_NAMES.get(bit));
            }
        }
        if ((access & (SINGLE | MULTIPLE)) != 0) {
            names.add((access & SINGLE) != 0 ? "WRITE_SINGLE" : "WRITE_MULTIPLE");
        }
        return names.isEmpty() ? "NONE" : String.join(" | ", names);
    }

    static Category category(int function, int subfunction) {
        if (function == 0 || function >= FIRST_EXCEPTION) {
            return Category.NONE;
        }
        if ((function >= 65 && function <= 72) || (function >= 100 && function <= 110)) {
            return Category.USER_DEFINED;
        }
        return switch (function) {
            case 9, 10, 13, 14, 18, 19, 41, 42, 90, 91, 125, 126, 127 -> Category.RESERVED;
            case DIAGNOSTIC -> DIAGNOSTICS.has(subfunction) ? Category.PUBLIC_ASSIGNED : Category.RESERVED;
            case ENCAPSULATED -> INTERFACES.has(subfunction) ? Category.PUBLIC_ASSIGNED : Category.RESERVED;
            default -> NAMES.has(function) ? Category.PUBLIC_ASSIGNED : Category.PUBLIC_UNASSIGNED;
        };
    }
}
