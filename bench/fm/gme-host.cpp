// Plays a log through the installed libgme and prints the CPU milliseconds. Arguments: file, seconds.
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <gme/gme.h>

constexpr int CHIP_RATE = 53267;
constexpr int BLOCK = 1024;

int main(int, char **arguments) {
  Music_Emu *player = nullptr;
  if (gme_open_file(arguments[1], &player, CHIP_RATE)) return 1;
  gme_ignore_silence(player, 1);
  short samples[2 * BLOCK];
  const clock_t start = clock();
  if (gme_start_track(player, 0)) return 1;
  for (long left = atof(arguments[2]) * CHIP_RATE; left > 0; left -= BLOCK) {
    if (gme_play(player, 2 * BLOCK, samples)) return 1;
  }
  printf("%f\n", 1000.0 * (clock() - start) / CLOCKS_PER_SEC);
}
