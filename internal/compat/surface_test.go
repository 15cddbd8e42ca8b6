package compat

import (
	"encoding"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/testenv"
)

func TestSurfaceOfSettings(t *testing.T) {
	WantSurface(t, "settings", settingsIn(reflect.TypeFor[config.Settings](), ""))
}

func settingsIn(t reflect.Type, key string) (lines []string) {
	switch {
	case reflect.PointerTo(t).Implements(reflect.TypeFor[encoding.TextUnmarshaler]()):
		return []string{key + " string"}
	case t.Kind() == reflect.Pointer:
		return settingsIn(t.Elem(), key)
	case t.Kind() == reflect.Slice:
		return settingsIn(t.Elem(), key+"[]")
	case t.Kind() != reflect.Struct:
		return []string{key + " " + strings.TrimRight(t.Kind().String(), "346")} // without its size
	}
	for field := range t.Fields() {
		if name := field.Tag.Get("toml"); name != "" {
			lines = append(lines, settingsIn(field.Type, strings.TrimPrefix(key+"."+name, "."))...)
		} else if field.Anonymous {
			lines = append(lines, settingsIn(field.Type, key)...)
		}
	}
	return lines
}

const module = "github.com/dottrina/dottrina/"

// libraries returns the packages that another module can import, as the compiler sees them.
func libraries(t *testing.T) (packages []*types.Package) {
	listed, err := testenv.Go("list", "-f", `{{if ne .Name "main"}}{{.ImportPath}}{{end}}`, "./...")
	check(t, err)
	public := slices.DeleteFunc(strings.Fields(string(listed)), func(path string) bool {
		return strings.Contains(path, "/internal/")
	})
	listed, err = testenv.Go(append([]string{"list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}"}, public...)...)
	check(t, err)
	compiled := map[string]string{}
	for line := range strings.Lines(string(listed)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		compiled[path] = file
	}
	load := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(compiled[path])
	})
	for _, path := range public {
		p, err := load.Import(path)
		check(t, err)
		packages = append(packages, p)
	}
	return packages
}

func TestSurfaceOfLibraries(t *testing.T) {
	var lines []string
	for _, p := range libraries(t) {
		d := declarer{t, p}
		for _, name := range p.Scope().Names() {
			if object := p.Scope().Lookup(name); object.Exported() {
				for _, declaration := range d.declare(object) {
					lines = append(lines, p.Name()+"."+name+declaration)
				}
			}
		}
	}
	WantSurface(t, "go", lines)
}

// A declarer writes out all of a package's names that a program can depend on.
type declarer struct {
	t *testing.T
	p *types.Package
}

// declare returns what follows the name of an object, on each of its lines.
func (d declarer) declare(object types.Object) (lines []string) {
	switch object := object.(type) {
	case *types.Const:
		if types.AssignableTo(object.Type(), types.Universe.Lookup("error").Type()) { // its wording is free
			return []string{" const " + d.spell(object.Type())}
		}
		return []string{" const " + d.spell(object.Type()) + " = " + object.Val().ExactString()}
	case *types.Var:
		return []string{" var " + d.spell(object.Type())}
	case *types.Func:
		return []string{" " + d.spell(object.Type())}
	}
	lines = d.declareType(object.Type().Underlying())
	if types.Comparable(object.Type()) && strings.HasSuffix(lines[0], " struct") {
		lines = append(lines, " is comparable")
	}
	if types.IsInterface(object.Type()) {
		return lines
	}
	for _, receiver := range []types.Type{object.Type(), types.NewPointer(object.Type())} {
		for method := range types.NewMethodSet(receiver).Methods() {
			if !method.Obj().Exported() {
				continue
			}
			if line := "." + method.Obj().Name() + " " + d.spell(method.Type()); receiver == object.Type() {
				lines = append(lines, line)
			} else if !slices.Contains(lines, line) {
				lines = append(lines, line+" on a pointer")
			}
		}
	}
	return lines
}

func (d declarer) declareType(t types.Type) []string {
	switch t := t.(type) {
	case *types.Struct:
		lines := []string{" type struct"}
		for i := range t.NumFields() {
			field := t.Field(i)
			if field.Embedded() && !field.Exported() {
				d.t.Errorf("package %s exports the fields of %s by embedding it: give it a name", d.p.Name(), field.Name())
			}
			if field.Exported() {
				line := "." + field.Name() + " " + d.spell(field.Type())
				if key, _, _ := strings.Cut(reflect.StructTag(t.Tag(i)).Get("json"), ","); key != "" && key != "-" {
					line += fmt.Sprintf(", in JSON %q", key)
				}
				lines = append(lines, line)
			}
		}
		return lines
	case *types.Interface:
		// A new method breaks every implementation, so they are all named on one line.
		var lines, names []string
		for method := range t.Methods() {
			lines, names = append(lines, "."+method.Name()+" "+d.spell(method.Type())), append(names, method.Name())
		}
		return append([]string{" type interface{" + strings.Join(names, ", ") + "}"}, lines...)
	}
	return []string{" type " + d.spell(t)}
}

// spell writes a type without the names of parameters, which are free.
func (d declarer) spell(t types.Type) string {
	if f, ok := t.(*types.Signature); ok {
		unnamed := func(named *types.Tuple) *types.Tuple {
			var all []*types.Var
			for v := range named.Variables() {
				all = append(all, types.NewParam(token.NoPos, nil, "", v.Type()))
			}
			return types.NewTuple(all...)
		}
		t = types.NewSignatureType(nil, nil, nil, unnamed(f.Params()), unnamed(f.Results()), f.Variadic())
	}
	return types.TypeString(t, func(other *types.Package) string {
		if strings.HasPrefix(other.Path(), module+"internal/") {
			d.t.Errorf("package %s exports a type of %s, which its users cannot name", d.p.Name(), other.Path())
		}
		if other == d.p {
			return ""
		}
		return other.Name()
	})
}
