// Peak runs a command and prints its peak memory in bytes. A child's figure is
// never below its parent's, and this parent is smaller than Python.
package main

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"syscall"
)

func main() {
	command := exec.Command(os.Args[1], os.Args[2:]...)
	if err := command.Run(); err != nil {
		log.Fatal(err)
	}
	fmt.Println(command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss * 1024)
}
