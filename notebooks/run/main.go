// Run executes the notebooks through Jupyter and GoNB, and saves each with its
// new outputs. From anywhere in the checkout:
//
//	go run ./notebooks/run        all of them
//	go run ./notebooks/run 3 7    those with these numbers
//
// A notebook that fails, shows a local path or grows too large is left as it was.
package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/tripart-go/tripart/notebooks/internal/ipynb"
	"github.com/tripart-go/tripart/pkg/paper"
)

const installPage = "https://github.com/janpfeifer/gonb#-installation"

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	if err := run(ctx, os.Args[1:], os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(ctx context.Context, numbers []string, out io.Writer) error {
	root, err := checkout()
	if err != nil {
		return err
	}
	paths, err := choose(filepath.Join(root, "notebooks"), numbers)
	if err != nil {
		return err
	}
	if err := checkTools(ctx); err != nil {
		return err
	}
	files, err := userFiles()
	if err != nil {
		return err
	}
	var failures error
	for _, path := range paths {
		name, start := filepath.Base(path), time.Now()
		if advice := lacking(name, files); advice != "" {
			fmt.Fprintf(out, "%s: left as it is, for want of its data. %s\n", name, advice)
			continue
		}
		err := execute(ctx, path, root, files)
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case err != nil:
			failures = errors.Join(failures, fmt.Errorf("%s is left as it was: %w", name, err))
		default:
			fmt.Fprintf(out, "%s: %.0f s\n", name, time.Since(start).Seconds())
		}
	}
	return failures
}

// The environment variables that name data which cannot be shipped.
const houseVariable, senatesVariable = "TRIPART_HOUSE", "TRIPART_SENATES"

// userFiles returns the paths that those variables hold. They are absolute, as
// the notebooks run in their own folder.
func userFiles() (files map[string]string, err error) {
	files = map[string]string{}
	for _, variable := range []string{houseVariable, senatesVariable} {
		if path := os.Getenv(variable); path != "" {
			if files[variable], err = filepath.Abs(path); err != nil {
				return nil, err
			}
		}
	}
	return files, nil
}

// lacking says how to get a notebook's data, or returns "" if it has them. To run
// it without them would wipe its saved figures.
func lacking(notebook string, files map[string]string) string {
	if strings.Contains(notebook, "house") {
		if _, err := paper.LoadHouse(files[houseVariable]); errors.Is(err, paper.ErrNoHouse) {
			return "Run `tripart reproduce --download`, or name the file in " + houseVariable + "."
		}
	}
	if strings.Contains(notebook, "layers") && files[senatesVariable] == "" {
		return "Name Voteview's Sall_votes.csv in " + senatesVariable + "."
	}
	return ""
}

// checkout returns the nearest folder, from here up, that holds the notebooks.
func checkout() (string, error) {
	dir, err := os.Getwd()
	for ; err == nil; dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "notebooks", "run")); err == nil {
			return dir, nil
		}
		if dir == filepath.Dir(dir) {
			err = errors.New("run this inside a checkout of Tripart")
		}
	}
	return "", err
}

// choose returns the notebooks with these numbers or names, or all.
func choose(dir string, wanted []string) (paths []string, err error) {
	entries, err := os.ReadDir(dir)
	var names []string
	for _, e := range entries {
		if filepath.Ext(e.Name()) == ".ipynb" {
			names = append(names, e.Name())
		}
	}
	if len(wanted) == 0 {
		wanted = names
	}
	for _, w := range wanted {
		matches := func(name string) bool { return name == filepath.Base(w) || strings.HasPrefix(name, w+"-") }
		k := slices.IndexFunc(names, matches)
		if k < 0 {
			const form = "there is no notebook %q: give the numbers of some of %s, or nothing for all"
			return nil, fmt.Errorf(form, w, strings.Join(names, ", "))
		}
		paths = append(paths, filepath.Join(dir, names[k]))
	}
	return paths, err
}

// checkTools lists all that is missing.
func checkTools(ctx context.Context) error {
	var missing []string
	if _, err := exec.LookPath("jupyter"); err != nil {
		missing = append(missing, "Jupyter with nbconvert (https://jupyter.org/install), and then the GoNB kernel")
	} else {
		if exec.CommandContext(ctx, "jupyter", "nbconvert", "--version").Run() != nil {
			missing = append(missing, "Jupyter's nbconvert (https://nbconvert.readthedocs.io)")
		}
		switch kernels, err := listKernels(ctx); {
		case err != nil:
			const form = "a working `jupyter kernelspec`, which comes with jupyter-client and finds the kernels (%v)"
			missing = append(missing, fmt.Sprintf(form, err))
		case kernels["gonb"] == nil:
			missing = append(missing, "the GoNB kernel")
		}
	}
	if _, err := exec.LookPath("goimports"); err != nil {
		missing = append(missing, "goimports on the PATH, which GoNB needs")
	}
	if missing == nil {
		return nil
	}
	const form = "the notebooks were not run. Missing:\n  - %s\nGoNB's instructions: %s\n" +
		"Without Jupyter, `go test ./notebooks` still runs their cells"
	return fmt.Errorf(form, strings.Join(missing, "\n  - "), installPage)
}

// listKernels returns Jupyter's kernels by name.
func listKernels(ctx context.Context) (map[string]json.RawMessage, error) {
	listed, err := exec.CommandContext(ctx, "jupyter", "kernelspec", "list", "--json").Output()
	if err != nil {
		return nil, err
	}
	var list struct{ Kernelspecs map[string]json.RawMessage }
	err = json.Unmarshal(listed, &list)
	return list.Kernelspecs, err
}

func execute(ctx context.Context, path, root string, files map[string]string) error {
	cmd := exec.CommandContext(ctx, "jupyter", "nbconvert", "--to", "notebook", "--execute", "--stdout",
		"--ExecutePreprocessor.timeout=900", path)
	var log bytes.Buffer
	cmd.Stderr = &log
	cmd.Env = os.Environ()
	for variable, file := range files {
		cmd.Env = append(cmd.Env, variable+"="+file)
	}
	executed, err := cmd.Output()
	if err != nil {
		return fmt.Errorf("jupyter: %w\n%s", err, &log)
	}
	notebook, err := ipynb.Parse(executed)
	if err != nil {
		return err
	}
	for k, cell := range notebook.Cells {
		if cell.Tagged("setup") {
			notebook.Cells[k].Outputs = []ipynb.Output{} // they may say where the checkout is
		}
	}
	if err := notebook.Check(root, files[houseVariable], files[senatesVariable]); err != nil {
		return err
	}
	content, err := notebook.Bytes()
	if err != nil {
		return err
	}
	temp := path + ".new" // renamed into place, so that the notebook is never half written
	defer os.Remove(temp)
	if err := os.WriteFile(temp, content, 0o666); err != nil {
		return err
	}
	return os.Rename(temp, path)
}
