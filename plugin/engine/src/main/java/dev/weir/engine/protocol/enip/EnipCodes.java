package dev.weir.engine.protocol.enip;

import dev.weir.engine.app.CodeTable;

/** The names of ODVA's numbers, as Suricata's records spell them. */
final class EnipCodes {
    static final CodeTable COMMANDS = new CodeTable("nop 4=list_services 0x63=list_identity list_interfaces"
            + " register_session unregister_session 0x6f=send_r_r_data send_unit_data 0x72=indicate_status cancel");
    static final CodeTable STATUSES = new CodeTable("success invalid_cmd no_resources incorrect_data"
            + " 0x64=invalid_session invalid_length 0x69=unsupported_prot_rev encap_header_error");
    static final CodeTable SERVICES = table("1=Get Attributes All|Set Attributes All|Get Attribute List"
            + "|Set Attribute List|Reset|Start|Stop|Create|Delete|Multiple Service Packet|13=Apply Attributes"
            + "|Get Attributes Single|16=Set Attributes Single|Find Next Object Instance|21=Restore|Save|No Forward Open"
            + "|Get Member|Set Member|Insert Member|Remove Member|Group Sync|0x4b=Execute PCCC Service|Read Data"
            + "|Write Data|Read Write Modify Data|0x52=Read Data Fragmented|Write Data Fragmented|Forward Open");
    static final CodeTable OUTCOMES = table("Success|Connection Failure|Resource Unavailable|Invalid Parameter Value"
            + "|Path Segment Error|Path Destination Unknown|Partial Transfer|Connection Lost|Service Not Supported"
            + "|Invalid Attribute Value|Attribute List Error|Already In Requested Mode/State|Object State Conflict"
            + "|Object Already Exists|Attribute Not Settable|Privilege Violation|Device State Conflict"
            + "|Reply Data Too Large");
    static final CodeTable CLASSES = table("1=Identity|Message Router|DeviceNet|Assembly|Connection|Connection Manager"
            + "|Register|Discrete Input Point|Discrete Output Point|Analog Input Point|Analog Output Point"
            + "|15=Parameter|Parameter Group");
    static final CodeTable VENDORS = table("1=Rockwell Automation/Allen-Bradley|Namco Controls Corp.|Honeywell Inc.");
    static final CodeTable DEVICES = table("12=Communications Adapter|14=Programmable Logic Controller");

    private EnipCodes() {}

    static String name(CodeTable table, long code) {
        return table.name(code, "unknown-" + code);
    }

    private static CodeTable table(String names) {
        return new CodeTable(names, "\\|");
    }
}
