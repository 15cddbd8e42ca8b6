package testenv

import (
	"context"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

// Go runs the go command in the module's folder, and returns its output. It compiles as a release does,
// and so shares a release's build cache.
func Go(args ...string) ([]byte, error) {
	var stderr strings.Builder
	cmd := exec.CommandContext(context.Background(), "go", args...)
	cmd.Dir, cmd.Stderr = root(), &stderr
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOFLAGS=-trimpath -buildvcs=false")
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("go %s: %w\n%s", args[0], err, &stderr)
	}
	return out, nil
}

// Build puts the program in a folder, and returns its path.
func Build(dir string) (string, error) {
	program := filepath.Join(dir, "dottrina.exe") // Windows needs the ending, and the others do not mind
	_, err := Go("build", "-o", program, "./cmd/dottrina")
	return program, err
}

var built func() (string, error)

// Main is the TestMain of a package whose tests call [Dottrina].
func Main(m *testing.M) {
	dir, err := os.MkdirTemp("", "dottrina-test-")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	built = sync.OnceValues(func() (string, error) { return Build(dir) })
	m.Run()
}

// Dottrina returns the path of the program. It is built only once, as that is slow.
func Dottrina(tb testing.TB) string {
	tb.Helper()
	program, err := built()
	if err != nil {
		tb.Fatal(err)
	}
	return program
}
