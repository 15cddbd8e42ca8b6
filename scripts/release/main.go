// Release builds the archives that Dottrina is handed out in, and their checksums.
// From the root of a clone:
//
//	go run ./scripts/release [--target OS/ARCH]... [--out FOLDER] VERSION
//
// The same commit, version and Go toolchain give the same bytes.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

const usage = "usage: go run ./scripts/release [--target OS/ARCH]... [--out FOLDER] VERSION"

var allTargets = []string{
	"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64",
}

// A version names a Go module's tag, and is safe in a file name and in a User-Agent header.
var versionPattern = regexp.MustCompile(`^v(0|[1-9]\d*)(\.(0|[1-9]\d*)){2}(-[[:alnum:]][[:alnum:].-]*)?$`)

// An order is what the command line asks for.
type order struct {
	version string
	targets []string
	out     string
}

func main() {
	o, err := parseOrder(os.Args[1:], os.Stdout)
	if errors.Is(err, pflag.ErrHelp) {
		return
	}
	if err != nil {
		fmt.Fprintf(os.Stderr, "release: %v\n%s\n", err, usage)
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err = o.fill(ctx)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func parseOrder(args []string, help io.Writer) (order, error) {
	var o order
	flags := pflag.NewFlagSet("release", pflag.ContinueOnError)
	flags.StringSliceVar(&o.targets, "target", allTargets, "`OS/ARCH` to build for; darwin is macOS")
	flags.StringVar(&o.out, "out", "dist", "`folder` for the archives")
	flags.Usage = func() { fmt.Fprintf(help, "%s\n\n%s", usage, flags.FlagUsages()) }
	if err := flags.Parse(args); err != nil {
		return o, err
	}
	if flags.NArg() != 1 {
		return o, errors.New("give one version, such as v1.0.0")
	}
	o.version = "v" + strings.TrimPrefix(flags.Arg(0), "v")
	switch {
	case !versionPattern.MatchString(o.version):
		return o, fmt.Errorf("%q is not a version such as v1.0.0 or v1.1.0-rc.1", flags.Arg(0))
	case o.out == "":
		return o, errors.New("--out is empty")
	case len(o.targets) == 0:
		return o, errors.New("--target is empty")
	}
	for _, target := range o.targets {
		if !slices.Contains(allTargets, target) {
			return o, fmt.Errorf("--target %q is none of %s", target, strings.Join(allTargets, ", "))
		}
	}
	return o, nil
}
