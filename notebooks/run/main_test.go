package main

import (
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

const unrun = `{"cells": [{"cell_type": "code", "execution_count": null, "id": "a", "metadata": {}, "outputs": [], ` +
	`"source": "%%"}]}`

// mockCheckout makes a checkout of three notebooks, with only these shell scripts on the PATH.
func mockCheckout(t *testing.T, scripts map[string]string) {
	if runtime.GOOS == "windows" {
		t.Skip("the mock of Jupyter is a shell script")
	}
	dir := t.TempDir()
	t.Chdir(dir)
	t.Setenv("PATH", dir)
	t.Setenv("TRIPART_CACHE", dir)
	t.Setenv(houseVariable, "")
	t.Setenv(senatesVariable, "")
	files := map[string]string{"notebooks/1-one.ipynb": unrun, "notebooks/4-house.ipynb": unrun,
		"notebooks/11-layers.ipynb": unrun, "notebooks/run/main.go": ""}
	for name, script := range scripts {
		files[name] = "#!/bin/sh\n" + script
	}
	for name, content := range files {
		os.MkdirAll(filepath.Dir(name), 0o777)
		if err := os.WriteFile(name, []byte(content), 0o777); err != nil {
			t.Fatal(err)
		}
	}
}

// mockJupyter answers every request to execute with one cell that has this output.
func mockJupyter(output string) map[string]string {
	return map[string]string{"goimports": "",
		"jupyter": `if [ "$1" = kernelspec ]; then echo '{"kernelspecs": {"gonb": {}}}'; else echo '{"cells": [
{"cell_type": "code", "execution_count": 1, "metadata": {"tags": ["setup"]},
	"outputs": [{"output_type": "stream", "name": "stdout", "text": "in /home/someone"}], "source": ""},
{"cell_type": "code", "execution_count": 2, "metadata": {"execution": {"started": "noon"}},
	"outputs": [` + output + `], "source": ""}]}'; fi`}
}

func TestSaysWhatIsMissing(t *testing.T) {
	for want, scripts := range map[string]map[string]string{
		"- Jupyter with nbconvert": {"goimports": ""},
		"- Jupyter's nbconvert":    {"goimports": "", "jupyter": "exit 1"},
		"- the GoNB kernel":        {"goimports": "", "jupyter": `echo '{"kernelspecs": {"python3": {}}}'`},
		"- goimports":              {"jupyter": mockJupyter("")["jupyter"]},
	} {
		mockCheckout(t, scripts)
		if err := run(t.Context(), nil, io.Discard); err == nil || !strings.Contains(err.Error(), want) ||
			!strings.Contains(err.Error(), installPage) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if err := run(t.Context(), []string{"9"}, io.Discard); err == nil || !strings.Contains(err.Error(), "1-one.ipynb") {
		t.Errorf("a number that no notebook has: %v", err)
	}
}

func TestDoesNotBlameGoNBForJupytersMissingCommand(t *testing.T) {
	mockCheckout(t, map[string]string{"goimports": "", "jupyter": `[ "$1" != kernelspec ]`})
	err := run(t.Context(), nil, io.Discard)
	if err == nil || !strings.Contains(err.Error(), "`jupyter kernelspec`") ||
		strings.Contains(err.Error(), "GoNB kernel") {
		t.Errorf("got %v", err)
	}
}

func TestSavesOnlyWhatLasts(t *testing.T) {
	mockCheckout(t,
		mockJupyter(`{"output_type": "display_data", "metadata": {}, "data": {"text/markdown": ["Q = ", "0.5"]}}`))
	var out strings.Builder
	if err := run(t.Context(), nil, &out); err != nil {
		t.Fatal(err)
	}
	saved, _ := os.ReadFile("notebooks/1-one.ipynb")
	if s := string(saved); !strings.Contains(s, "Q = 0.5") || strings.Contains(s, "noon") ||
		strings.Contains(s, "someone") {
		t.Errorf("saved:\n%s", s)
	}
	if house, _ := os.ReadFile("notebooks/4-house.ipynb"); string(house) != unrun ||
		!strings.Contains(out.String(), "--download") {
		t.Errorf("without its data the House notebook became:\n%s\nand the command said:\n%s", house, &out)
	}
	if layers, _ := os.ReadFile("notebooks/11-layers.ipynb"); string(layers) != unrun ||
		!strings.Contains(out.String(), senatesVariable) {
		t.Errorf("without the Senates their notebook became:\n%s\nand the command said:\n%s", layers, &out)
	}
}

func TestRefusesBadOutputs(t *testing.T) {
	for output, want := range map[string]string{
		`{"output_type": "stream", "name": "stderr", "text": "panic: no"}`: "panic: no",
		`{"output_type": "error"}`: "failed",
		`{"output_type": "display_data", "data": {"text/markdown": "read /home/me/a.csv"}}`:       "/home/me/a.csv",
		`{"output_type": "stream", "name": "stdout", "text": "` + strings.Repeat("x", 2e6) + `"}`: "bytes",
	} {
		mockCheckout(t, mockJupyter(output))
		err := run(t.Context(), []string{"1"}, io.Discard)
		if saved, _ := os.ReadFile("notebooks/1-one.ipynb"); err == nil || !strings.Contains(err.Error(), want) ||
			string(saved) != unrun {
			t.Errorf("got %.200v, want %q and the file as it was", err, want)
		}
	}
}
