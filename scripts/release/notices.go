package main

import (
	"bytes"
	"context"
	_ "embed"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
)

var (
	// preface credits the data in the program, which no module's licence file speaks of.
	//go:embed preface.txt
	preface string
	// pdfium has the notices of the C and C++ libraries that go-pdfium embeds as WebAssembly.
	//go:embed pdfium.txt
	pdfium string
)

var noticeName = regexp.MustCompile(`(?i)^([a-z]+-)?(licen[cs]e|copying|copyright|notice|patents)\b`)

// A module is code of others that is linked into the program.
type module struct {
	files    fs.FS
	packages []string // the folders of those that are linked
}

// thirdPartyNotices gathers the licences of everything that is linked into a target's program.
func thirdPartyNotices(ctx context.Context, target string) ([]byte, error) {
	modules, err := linkedModules(ctx, target)
	if err != nil {
		return nil, err
	}
	text := bytes.NewBufferString(preface)
	section := func(title string, content []byte) {
		rule := strings.Repeat("=", 80)
		fmt.Fprintf(text, "\n%s\n%s\n%s\n\n%s\n", rule, title, rule, bytes.Trim(content, "\r\n"))
	}
	for _, name := range slices.Sorted(maps.Keys(modules)) {
		m := modules[name]
		notices := m.notices()
		if len(notices) == 0 {
			return nil, fmt.Errorf("%s has no licence file: find out whether it may be handed out", name)
		}
		for _, notice := range notices {
			content, err := fs.ReadFile(m.files, notice)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", name, err)
			}
			section(name+": "+notice, content)
		}
	}
	section("PDFium, which github.com/klippa-app/go-pdfium embeds", []byte(pdfium))
	return text.Bytes(), nil
}

// linkedModules returns the modules by name and version, with Go's own library as one of them.
func linkedModules(ctx context.Context, target string) (map[string]module, error) {
	toolchain, err := output(ctx, nil, "go", "env", "GOVERSION", "GOROOT")
	if err != nil {
		return nil, err
	}
	version, root, _ := strings.Cut(strings.TrimSpace(string(toolchain)), "\n")
	modules := map[string]module{"Go " + version: {files: os.DirFS(root), packages: []string{"."}}}

	const format = "{{with .Module}}{{if not .Main}}" +
		"{{.Path}}\t{{.Version}}\t{{.Dir}}\t{{$.ImportPath}}{{end}}{{end}}"
	list, err := output(ctx, goEnv(target), "go", "list", "-deps", "-f", format, program)
	if err != nil {
		return nil, err
	}
	for line := range strings.Lines(string(list)) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		if len(fields) != 4 {
			return nil, fmt.Errorf("go list printed %q", line)
		}
		name, folder := fields[0]+" "+fields[1], "."+strings.TrimPrefix(fields[3], fields[0])
		modules[name] = module{os.DirFS(fields[2]), append(modules[name].packages, path.Clean(folder))}
	}
	return modules, nil
}

// notices lists the licence files in the linked packages' folders, and in those above them.
func (m module) notices() []string {
	found := map[string]bool{}
	for _, dir := range m.packages {
		for ; ; dir = path.Dir(dir) {
			entries, _ := fs.ReadDir(m.files, dir) // the compiler has just read it
			for _, entry := range entries {
				if name := entry.Name(); !entry.IsDir() && noticeName.MatchString(name) && path.Ext(name) != ".go" {
					found[path.Join(dir, name)] = true
				}
			}
			if dir == "." {
				break
			}
		}
	}
	return slices.Sorted(maps.Keys(found))
}
