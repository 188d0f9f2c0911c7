struct device {
  char id;
  handle_t handle;
};
