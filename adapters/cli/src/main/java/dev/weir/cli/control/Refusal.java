package dev.weir.cli.control;

/** Why a command was not carried out. The client gets the message, marked NOK. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Refusal(String message) {
        super(message);
    }
}
