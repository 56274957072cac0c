// RUN: env FGG_FULL=a=b FGG_EMPTY= %check-run -s auto --like-go %s

package main

import (
	"fmt"
	"os"
)

func main() {
	for _, key := range []string{"FGG_FULL", "FGG_EMPTY", "FGG_", ""} {
		value, ok := os.LookupEnv(key)
		fmt.Printf("%q %v %q\n", value, ok, os.Getenv(key))
	}
}
