struct msg_status {
  char code;
  int detail;
};
