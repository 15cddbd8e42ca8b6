// Package testenv finds what some tests need from outside the repository: the corpus of real
// data, and programs to check against. A test that lacks one is skipped with a message, or
// fails when DOTTRINA_REQUIRE is set, as it is in CI.
package testenv

import (
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// root is the folder of the module.
func root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..")
}

// Corpus returns the path of a file or folder in the corpus, given with slashes.
func Corpus(tb testing.TB, name string) string {
	tb.Helper()
	dir := os.Getenv("DOTTRINA_CORPUS")
	if dir == "" {
		dir = filepath.Join(root(), "..", "shared", "corpus")
	}
	path := filepath.Join(dir, filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		Missing(tb, "the corpus (set DOTTRINA_CORPUS): "+err.Error())
	}
	return path
}

// ReadCorpus returns the content of a corpus file, inflated if its name ends in ".gz".
func ReadCorpus(tb testing.TB, name string) []byte {
	tb.Helper()
	data, err := os.ReadFile(Corpus(tb, name))
	if err != nil {
		tb.Fatal(err)
	}
	if !strings.HasSuffix(name, ".gz") {
		return data
	}
	z, err := gzip.NewReader(bytes.NewReader(data))
	if err == nil {
		data, err = io.ReadAll(z)
	}
	if err != nil {
		tb.Fatalf("%s: %v", name, err)
	}
	return data
}

// Program returns the path of a program that the named Debian package installs.
func Program(tb testing.TB, name, debianPackage string) string {
	tb.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(tb, name+" (Debian package "+debianPackage+")")
	}
	return path
}

// Missing ends a test for want of the thing described.
func Missing(tb testing.TB, what string) {
	tb.Helper()
	if os.Getenv("DOTTRINA_REQUIRE") != "" {
		tb.Fatal("needs " + what)
	}
	tb.Skip("needs " + what)
}
