struct Socket;

#[derive(fstr::Pretty)]
struct Connection {
    port: u16,
    socket: Socket,
}

fn main() {}
