"""The sampler of docs/guards.md, in a chain of llama.cpp's. `make test-clients` runs this file."""

from recipes import blocks
from tools import ROOT, STRICT, run

LLAMA = ROOT / "target/llama"
MAIN = r"""
#include <stdio.h>

/* The model likes lower tokens better, and lists them in falling order. Only `choices` are possible. */
static llama_token next_token(struct llama_sampler *chain, int choices) {
  llama_token_data data[4];
  for (int id = 0; id < 4; id++)
    data[3 - id] = (llama_token_data){id, id < choices ? -(float)id : -INFINITY, 0};
  llama_token_data_array candidates = {data, 4, -1, false};
  llama_sampler_apply(chain, &candidates);
  llama_token token = candidates.data[candidates.selected].id;
  llama_sampler_accept(chain, token);
  return token;
}

/* Prints where the next tokens are not 0. */
static void generate(struct llama_sampler *chain, int count, int choices) {
  for (int at = 0; at < count; at++) {
    llama_token token = next_token(chain, choices);
    if (token != 0) printf("%d:%d ", at, token);
  }
  puts(".");
}

int main(void) {
  struct llama_sampler *chain = llama_sampler_chain_init(llama_sampler_chain_default_params());
  llama_sampler_chain_add(chain, no_loops_init());
  llama_sampler_chain_add(chain, llama_sampler_init_top_k(2));
  llama_sampler_chain_add(chain, llama_sampler_init_greedy());
  generate(chain, 210, 4);
  struct llama_sampler *clone = llama_sampler_clone(chain);
  generate(chain, 280, 4);
  llama_sampler_reset(chain);
  generate(chain, 161, 4);
  llama_sampler_free(chain);
  generate(clone, 120, 4);
  generate(clone, 200, 1);
  generate(clone, 2, 4);
  llama_sampler_free(clone);
}
"""


def test_the_sampler_masks_and_is_cloned_and_reset(built, tmp_path):
    ((sampler, _),) = blocks("guards", "c")
    (tmp_path / "main.c").write_text(sampler + MAIN)
    headers = [f"-I{ROOT}/include", "-isystem", LLAMA / "include"]
    libraries = [f"-L{built}", f"-L{LLAMA}/lib", "-lsq", "-lllama", f"-Wl,-rpath,{built}:{LLAMA}/lib"]
    run("cc", "-std=c11", *STRICT, *headers, "main.c", *libraries, cwd=tmp_path)
    assert run(tmp_path / "a.out").splitlines() == [
        "159:1 .",
        "109:1 269:2 .",
        "159:1 .",
        "109:1 .",
        ".",
        "0:1 .",
    ]
