// What is left is the start-up of the C library, and of whatever runs it.
int main(void) {
  return 0;
}
