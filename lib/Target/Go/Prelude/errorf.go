package main

import (
	"errors"
	"fmt"
)

// fggErrorf is fmt.Errorf with the source's names for types.
func fggErrorf(format string, args ...any) error {
	marked, directives := fggMarkDirectives(format)
	err := fmt.Errorf(marked, args...)
	format, args = "%s", []any{fggRenameMarked(err.Error(), directives)}

	causes := []error{errors.Unwrap(err)}
	if several, ok := err.(interface{ Unwrap() []error }); ok {
		causes = several.Unwrap()
	}
	for _, cause := range causes {
		if cause != nil {
			// This wraps the cause and prints none of it.
			format, args = format+"%.0w", append(args, cause)
		}
	}
	return fmt.Errorf(format, args...)
}
