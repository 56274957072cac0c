// RUN: fgg-translate --fg-to-go --split-input-file --verify-diagnostics %s

// expected-error @+1 {{this 'fgg.type' is still generic}}
fgg.type @Box[T: any] = !fg.struct<value: !fgg.param<T>>

// -----

fg.func @net.dial() package "net"

fg.func @main() {
  // expected-error @+1 {{Go provides no function 'net.dial'}}
  fg.call @net.dial() : () -> ()
}

// -----

fg.func @main() {
  fg.for do {
    fg.break
  } post {
    // expected-error @+1 {{the Go backend does not support 'fg.call' in this clause}}
    fg.call defer @main() : () -> ()
  }
}
