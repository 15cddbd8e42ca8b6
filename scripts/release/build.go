package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"time"
)

const program = "./cmd/dottrina"

// generated lists the files that the program writes about itself, with the arguments for each.
var generated = []struct{ name, args string }{
	{"completions/dottrina.bash", "completion bash"},
	{"completions/_dottrina", "completion zsh"},
	{"completions/dottrina.fish", "completion fish"},
	{"completions/dottrina.ps1", "completion powershell"},
	{"man/dottrina.1", "man"},
}

// fill builds the archives, and prints the path of each file that it makes.
func (o order) fill(ctx context.Context) error {
	if _, err := os.Stat(program); err != nil {
		return errors.New("run it from the root of a clone")
	}
	committed, err := commitTime(ctx)
	if err != nil {
		return err
	}
	changed, _ := output(ctx, nil, "git", "status", "--porcelain", "--untracked-files=no")
	if len(changed) > 0 {
		fmt.Fprintln(os.Stderr, "release: warning: the archives will hold changes that are not committed")
	}
	if err := os.MkdirAll(o.out, 0o755); err != nil {
		return err
	}
	work, err := os.MkdirTemp("", "dottrina-release-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(work) }()

	b := builder{version: o.version, committed: committed, work: work}
	common, err := b.commonFiles(ctx)
	if err != nil {
		return err
	}
	for _, target := range o.targets {
		a, err := b.archive(ctx, target, common)
		if err == nil {
			err = a.save(o.out)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		fmt.Println(filepath.Join(o.out, a.fileName()))
	}
	if err := writeChecksums(o.out); err != nil {
		return err
	}
	fmt.Println(filepath.Join(o.out, checksumsName))
	return nil
}

// commitTime dates everything in an archive, so that the day of the build leaves no trace.
func commitTime(ctx context.Context) (time.Time, error) {
	out, err := output(ctx, nil, "git", "log", "-1", "--no-show-signature", "--format=%ct")
	if err != nil {
		return time.Time{}, fmt.Errorf("a release is built from a git clone: %w", err)
	}
	seconds, err := strconv.ParseInt(strings.TrimSpace(string(out)), 10, 64)
	return time.Unix(seconds, 0).UTC(), err
}

// A builder makes the contents of one version's archives.
type builder struct {
	version   string
	committed time.Time
	work      string // a temporary folder
}

// commonFiles returns what is the same for every target.
func (b builder) commonFiles(ctx context.Context) ([]file, error) {
	files, err := manual(ctx)
	if err != nil {
		return nil, err
	}
	native, err := b.compile(ctx, runtime.GOOS+"/"+runtime.GOARCH)
	if err != nil {
		return nil, err
	}
	// DOTTRINA_DATA would show in the man page, as the default of --data.
	env := []string{"DOTTRINA_DATA=", fmt.Sprint("SOURCE_DATE_EPOCH=", b.committed.Unix())}
	for _, g := range generated {
		content, err := output(ctx, env, native, strings.Fields(g.args)...)
		if err != nil {
			return nil, err
		}
		files = append(files, file{name: g.name, content: content})
	}
	return files, nil
}

func (b builder) archive(ctx context.Context, target string, common []file) (archive, error) {
	path, err := b.compile(ctx, target)
	if err != nil {
		return archive{}, err
	}
	binary, err := os.ReadFile(path)
	if err != nil {
		return archive{}, err
	}
	notices, err := thirdPartyNotices(ctx, target)
	return archive{
		name:     "dottrina-" + b.version + "-" + strings.ReplaceAll(target, "/", "-"),
		zipped:   isWindows(target),
		modified: b.committed,
		files: append([]file{
			{name: filepath.Base(path), content: binary, executable: true},
			{name: "THIRD-PARTY-NOTICES.txt", content: notices},
		}, common...),
	}, err
}

// compile builds the program for a target, once, and returns its path.
func (b builder) compile(ctx context.Context, target string) (string, error) {
	path := filepath.Join(b.work, target, "dottrina")
	if isWindows(target) {
		path += ".exe"
	}
	if _, err := os.Stat(path); err == nil {
		return path, nil
	}
	fmt.Fprintln(os.Stderr, "compiling for", target)
	_, err := output(ctx, goEnv(target),
		"go", "build", "-ldflags=-s -X main.release="+b.version, "-o", path, program)
	return path, err
}

func isWindows(target string) bool { return strings.HasPrefix(target, "windows/") }

// goEnv overrides the settings by which one machine's build would differ from another's.
func goEnv(target string) []string {
	system, processor, _ := strings.Cut(target, "/")
	return []string{
		"GOOS=" + system, "GOARCH=" + processor, "GOAMD64=v1", "GOARM64=v8.0", "CGO_ENABLED=0",
		"GOFLAGS=-trimpath -buildvcs=false -mod=readonly", "GOWORK=off", "GOFIPS140=off",
	}
}

// output runs a program with some more environment, and returns what it prints.
func output(ctx context.Context, env []string, name string, args ...string) ([]byte, error) {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Env = append(os.Environ(), env...)
	out, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		err = fmt.Errorf("%s %s: %w\n%s", filepath.Base(name), args[0], err, bytes.TrimSpace(exit.Stderr))
	}
	return out, err
}
